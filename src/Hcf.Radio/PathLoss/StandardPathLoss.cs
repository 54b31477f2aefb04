namespace Hcf.Radio;

/// <summary>The geometry of one radio link, as in Figure 7.4.1-1 of TR 38.901.</summary>
/// <param name="GroundM">d_2D.</param>
/// <param name="SiteM">h_BS.</param>
/// <param name="UserM">h_UT.</param>
/// <param name="EnvironmentM">h_E: the height of the reflecting environment, which sets the urban breakpoint.</param>
internal readonly record struct RadioPath(double GroundM, double SiteM, double UserM, double CarrierGhz, double EnvironmentM = 1)
{
    /// <summary>d_3D.</summary>
    public double DirectM => Math.Sqrt(GroundM * GroundM + (SiteM - UserM) * (SiteM - UserM));
}

/// <summary>A scenario of 3GPP TR 38.901, Releases 16 and 17. Losses are positive numbers in dB, without shadowing.</summary>
internal abstract class StandardPathLoss(string name) : PathLossModel(name)
{
    /// <summary>The speed of light in metres per nanosecond, rounded as in the standard.</summary>
    protected const double LightSpeed = 0.3;

    public override bool IsStandard => true;

    public override bool HasBuildings => Walls is not null;

    public override NumberRange CarrierMhz => new(500, 100_000);

    /// <summary>The distance at which two users' shadowing is correlated by 1/e (Table 7.5-6).</summary>
    public abstract (double Los, double Nlos) DecorrelationM { get; }

    /// <summary>The K-factor of a LOS link, which is Gaussian in dB (Table 7.5-6).</summary>
    public abstract (double Mean, double Deviation) KFactorDb { get; }

    /// <summary>The buildings that users may be in. Null for an indoor scenario.</summary>
    public virtual Walls? Walls => null;

    /// <summary>Shorter distances are raised to this value. The limit applies to d_2D outdoors, and to d_3D indoors.</summary>
    public double ShortestM => Walls is null ? 1 : 10;

    public override double StepsPerLink(double users) => 1 + users / 400;

    public override Propagation NewPropagation(NetworkShape shape) => new StandardPropagation(shape, this);

    /// <summary>The path loss of Table 7.4.1-1. The NLOS loss is never below the LOS loss.</summary>
    public double LossDb(in RadioPath link, bool isLos) => isLos ? LosLossDb(link) : Math.Max(LosLossDb(link), NlosLossDb(link));

    /// <summary>The LOS probability of Table 7.4.2-1.</summary>
    public double LosProbability(in RadioPath link) => Math.Min(UncappedLosProbability(link), 1);

    /// <summary>The standard deviation σ_SF of Table 7.4.1-1.</summary>
    public abstract double ShadowingDb(in RadioPath link, bool isLos);

    /// <summary>Draws <see cref="RadioPath.EnvironmentM"/> from two uniform numbers (Table 7.4.1-1, note 1).</summary>
    public virtual double EnvironmentM(in RadioPath link, double decisionDraw, double heightDraw) => 1;

    protected static double Lg(double x) => Math.Log10(x);

    protected abstract double LosLossDb(in RadioPath link);

    protected abstract double NlosLossDb(in RadioPath link);

    protected abstract double UncappedLosProbability(in RadioPath link);
}
