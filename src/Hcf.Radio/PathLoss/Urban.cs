namespace Hcf.Radio;

/// <summary>The parts that the two urban models share.</summary>
internal abstract class Urban(string name) : StandardPathLoss(name)
{
    public override Walls Walls { get; } = new(MaxDepthM: 25, HighLossShare: 0.5, ShadowingDb: 7);

    public override double LongestM => 5000;

    public override NumberRange UserHeightM => new(1.5, 22.5);

    public override string? UnmetRequirement(double siteM, double userM) =>
        Math.Min(siteM, userM) > 1 ? null : "sites and users that are more than 1 m high";

    /// <summary>The decades of d_3D beyond the breakpoint, where the ground reflection makes the loss steeper.</summary>
    protected static double ExtraDecades(in RadioPath link)
    {
        double breakpoint = 4 * (link.SiteM - link.EnvironmentM) * (link.UserM - link.EnvironmentM) * link.CarrierGhz / LightSpeed;
        return link.GroundM > breakpoint ? Lg(link.DirectM / (link with { GroundM = breakpoint }).DirectM) : 0;
    }

    protected static double UrbanLosProbability(double groundM, double decayM)
    {
        double near = 18 / Math.Max(groundM, 18);
        return near + (1 - near) * Math.Exp(-groundM / decayM);
    }
}

/// <summary>UMa of TR 38.901, Tables 7.4.1-1 and 7.4.2-1.</summary>
internal sealed class UrbanMacro() : Urban("uma")
{
    public override (double Los, double Nlos) DecorrelationM => (37, 50);

    public override (double Mean, double Deviation) KFactorDb => (9, 3.5);

    public override NumberRange SiteHeightM => new(25, 25);

    /// <summary>h_E may be nearly the user's height, and the breakpoint is defined only for a site above h_E.</summary>
    public override string? UnmetRequirement(double siteM, double userM) =>
        base.UnmetRequirement(siteM, userM) ?? (siteM >= userM ? null : "sites that are no lower than their users");

    public override double ShadowingDb(in RadioPath link, bool isLos) => isLos ? 4 : 6;

    /// <summary>h_E is 1 m with the probability 1/(1 + G). Otherwise it is uniform over 12, 15, …, h_UT − 1.5 m.</summary>
    public override double EnvironmentM(in RadioPath link, double decisionDraw, double heightDraw)
    {
        double choices = Math.Floor((link.UserM - 10.5) / 3);
        return choices > 0 && decisionDraw * (1 + HeightTerm(link)) > 1 ? 12 + 3 * Math.Floor(heightDraw * choices) : 1;
    }

    protected override double LosLossDb(in RadioPath link) =>
        28 + 22 * Lg(link.DirectM) + 20 * Lg(link.CarrierGhz) + 18 * ExtraDecades(link);

    protected override double NlosLossDb(in RadioPath link) =>
        13.54 + 39.08 * Lg(link.DirectM) + 20 * Lg(link.CarrierGhz) - 0.6 * (link.UserM - 1.5);

    protected override double UncappedLosProbability(in RadioPath link) => UrbanLosProbability(link.GroundM, 63) * (1 + HeightTerm(link));

    /// <summary>G: the relative increase in the LOS probability of a user above 13 m.</summary>
    private static double HeightTerm(in RadioPath link) => link.UserM > 13 && link.GroundM > 18
        ? 1.25 * Math.Pow((link.UserM - 13) / 10, 1.5) * Math.Pow(link.GroundM / 100, 3) * Math.Exp(-link.GroundM / 150)
        : 0;
}

/// <summary>UMi street canyon of TR 38.901, Tables 7.4.1-1 and 7.4.2-1.</summary>
internal sealed class UrbanStreet() : Urban("umi-street")
{
    public override (double Los, double Nlos) DecorrelationM => (10, 13);

    public override (double Mean, double Deviation) KFactorDb => (9, 5);

    public override NumberRange SiteHeightM => new(10, 10);

    public override double ShadowingDb(in RadioPath link, bool isLos) => isLos ? 4 : 7.82;

    protected override double LosLossDb(in RadioPath link) =>
        32.4 + 21 * Lg(link.DirectM) + 20 * Lg(link.CarrierGhz) + 19 * ExtraDecades(link);

    protected override double NlosLossDb(in RadioPath link) =>
        22.4 + 35.3 * Lg(link.DirectM) + 21.3 * Lg(link.CarrierGhz) - 0.3 * (link.UserM - 1.5);

    protected override double UncappedLosProbability(in RadioPath link) => UrbanLosProbability(link.GroundM, 36);
}
