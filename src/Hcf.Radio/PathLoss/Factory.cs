namespace Hcf.Radio;

/// <summary>InF of TR 38.901, Tables 7.4.1-1 and 7.4.2-1: a hall with sparse or dense clutter, and sites within or above it.</summary>
/// <param name="deviationDb">The shadowing of an NLOS link.</param>
/// <param name="nlosLines">Lines in dB over log₁₀(d_3D / 1 m). The NLOS loss is their maximum, plus 20 log₁₀(f_c / 1 GHz).</param>
internal sealed class Factory(string name, bool isDense, bool isHigh, double deviationDb, params (double Start, double Slope)[] nlosLines)
    : StandardPathLoss(name)
{
    private readonly (double Share, double SizeM, double HeightM) _clutter = isDense ? (0.6, 2, 6) : (0.2, 10, 2);

    public override (double Los, double Nlos) DecorrelationM => (10, 10);

    public override (double Mean, double Deviation) KFactorDb => (7, 8);

    public override double LongestM => 600;

    public override NumberRange SiteHeightM => isHigh ? new(_clutter.HeightM, double.PositiveInfinity) : new(0, _clutter.HeightM);

    public override NumberRange UserHeightM => new(0, _clutter.HeightM);

    public override string? UnmetRequirement(double siteM, double userM) =>
        isHigh && siteM <= userM ? "sites that are higher than their users" : null;

    public override double ShadowingDb(in RadioPath link, bool isLos) => isLos ? 4.3 : deviationDb;

    protected override double LosLossDb(in RadioPath link) => 31.84 + 21.5 * Lg(link.DirectM) + 19 * Lg(link.CarrierGhz);

    protected override double NlosLossDb(in RadioPath link)
    {
        double decades = Lg(link.DirectM);
        double loss = double.NegativeInfinity;
        foreach ((double start, double slope) in nlosLines)
        {
            loss = Math.Max(loss, start + slope * decades);
        }

        return loss + 20 * Lg(link.CarrierGhz);
    }

    /// <summary>From a high site, only the last part of the path goes through clutter.</summary>
    protected override double UncappedLosProbability(in RadioPath link) => Math.Pow(
        1 - _clutter.Share, link.GroundM / _clutter.SizeM * (isHigh ? (_clutter.HeightM - link.UserM) / (link.SiteM - link.UserM) : 1));
}
