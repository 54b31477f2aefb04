namespace Hcf.Radio;

/// <summary>InH of TR 38.901, Tables 7.4.1-1 and 7.4.2-1. The open and the mixed office differ only in the LOS probability.</summary>
internal sealed class Office(string name, bool isOpen) : StandardPathLoss(name)
{
    public override (double Los, double Nlos) DecorrelationM => (10, 6);

    public override (double Mean, double Deviation) KFactorDb => (7, 4);

    public override double LongestM => 150;

    public override double ShadowingDb(in RadioPath link, bool isLos) => isLos ? 3 : 8.03;

    protected override double LosLossDb(in RadioPath link) => 32.4 + 17.3 * Lg(link.DirectM) + 20 * Lg(link.CarrierGhz);

    protected override double NlosLossDb(in RadioPath link) => 17.3 + 38.3 * Lg(link.DirectM) + 24.9 * Lg(link.CarrierGhz);

    protected override double UncappedLosProbability(in RadioPath link) => (isOpen, link.GroundM) switch
    {
        (true, <= 49) => Math.Exp((5 - link.GroundM) / 70.8),
        (true, _) => 0.54 * Math.Exp((49 - link.GroundM) / 211.7),
        (false, < 6.5) => Math.Exp((1.2 - link.GroundM) / 4.7),
        _ => 0.32 * Math.Exp((6.5 - link.GroundM) / 32.6),
    };
}
