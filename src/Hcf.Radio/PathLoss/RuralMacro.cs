namespace Hcf.Radio;

/// <summary>RMa of TR 38.901, Tables 7.4.1-1 and 7.4.2-1, with the standard's default buildings and streets.</summary>
internal sealed class RuralMacro() : StandardPathLoss("rma")
{
    private const double BuildingM = 5, StreetM = 20;

    private static readonly double BuildingTerm = Math.Pow(BuildingM, 1.72);

    public override (double Los, double Nlos) DecorrelationM => (37, 120);

    public override (double Mean, double Deviation) KFactorDb => (7, 4);

    public override Walls Walls { get; } = new(MaxDepthM: 10, HighLossShare: 0, ShadowingDb: 8);

    /// <summary>The standard allows LOS links of twice this length, but hardly any link is LOS there.</summary>
    public override double LongestM => 5000;

    public override NumberRange CarrierMhz => new(500, 30_000);

    public override NumberRange SiteHeightM => new(10, 150);

    public override NumberRange UserHeightM => new(1, 10);

    public override string? UnmetRequirement(double siteM, double userM) =>
        userM <= 0 ? "users above the ground" : siteM < userM ? "sites that are no lower than their users" : null;

    public override double ShadowingDb(in RadioPath link, bool isLos) => !isLos ? 8 : link.GroundM > Breakpoint(link) ? 6 : 4;

    protected override double LosLossDb(in RadioPath link)
    {
        double near = link.GroundM > Breakpoint(link) ? Breakpoint(link) : link.DirectM;
        return 20 * Lg(4 * Math.PI * near * link.CarrierGhz / LightSpeed) + Math.Min(0.03 * BuildingTerm, 10) * Lg(near)
            - Math.Min(0.044 * BuildingTerm, 14.77) + 0.002 * near * Lg(BuildingM) + 40 * Lg(link.DirectM / near);
    }

    protected override double NlosLossDb(in RadioPath link) =>
        161.04 - 7.1 * Lg(StreetM) + 7.5 * Lg(BuildingM) - (24.37 - 3.7 * Math.Pow(BuildingM / link.SiteM, 2)) * Lg(link.SiteM)
        + (43.42 - 3.1 * Lg(link.SiteM)) * (Lg(link.DirectM) - 3) + 20 * Lg(link.CarrierGhz)
        - 3.2 * Math.Pow(Lg(11.75 * link.UserM), 2) + 4.97;

    protected override double UncappedLosProbability(in RadioPath link) => Math.Exp((10 - link.GroundM) / 1000);

    private static double Breakpoint(in RadioPath link) => Math.Tau * link.SiteM * link.UserM * link.CarrierGhz / LightSpeed;
}
