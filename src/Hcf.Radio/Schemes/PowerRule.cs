namespace Hcf.Radio;

/// <summary>A way to set powers, with its class for each form of link that it knows. Every method with such a link gets the rule.</summary>
internal sealed record PowerRule(string Name) : IModel
{
    public static PowerRule Full { get; } = new("full") { Uplink = _ => new FullUplink(), SavesPower = false };

    public static Catalogue<PowerRule> All { get; } = new(
        Full,
        new("equal") { PerSite = () => new EqualShares(), SavesPower = false },
        new("fractional")
        {
            Uplink = _ => new FractionalUplink(),
            PerSite = () => new FractionalShares(),
            PerUser = _ => new FractionalWatts(),
            FormsVectors = true,
            Suits = method => method.AddsInAmplitude != false,
        },
        new("max-min")
        {
            Uplink = shape => new MaxMinUplink(shape),
            PerSite = () => new MaxMinShares(),
            PerUser = shape => new MaxMinWatts(shape),
            Goal = Goal.Weakest,
        },
        new("joint-max-min")
        {
            Uplink = shape => new JointMaxMin(shape),
            Goal = Goal.Weakest,
            FormsVectors = true,
            Suits = method => method.IsBestCombiner,
        },
        new("mean-max-min")
        {
            Uplink = shape => new MeanMaxMin(shape),
            Goal = Goal.Weakest,
            SpansBlocks = true,
            Suits = method => method.Processing == Processing.Central,
        },
        new("sum-se")
        {
            Uplink = shape => new SumSeUplink(shape),
            PerSite = () => new SumSeShares(),
            PerUser = _ => new SumSeWatts(),
            Goal = Goal.Sum,
            Suits = method => method.AddsInAmplitude != false,
        });

    public IReadOnlyList<Parameter> Parameters { get; init; } = [];

    /// <summary>Makes one worker's instance for the uplink.</summary>
    public Func<NetworkShape, UplinkRule>? Uplink { get; init; }

    /// <summary>For a downlink in which each site splits its own power.</summary>
    public Func<SiteRule>? PerSite { get; init; }

    /// <summary>For a downlink in which a user's precoder spans its sites, and has one power.</summary>
    public Func<NetworkShape, UserRule>? PerUser { get; init; }

    public Func<Method, bool> Suits { get; init; } = _ => true;

    public Goal Goal { get; init; }

    /// <summary>Whether it may leave power unused, so that its coefficients are worth reporting.</summary>
    public bool SavesPower { get; init; } = true;

    /// <summary>Whether the uplink's vectors are formed with its powers. Otherwise they are those of full power.</summary>
    public bool FormsVectors { get; init; }

    /// <summary>Whether it needs all blocks of an epoch before it sets any power.</summary>
    public bool SpansBlocks { get; init; }
}

/// <summary>What a power rule solves for.</summary>
internal enum Goal
{
    /// <summary>Nothing: it is a formula.</summary>
    None,

    /// <summary>The least SE. All users then fare alike, and the solver proves a gap to the optimum.</summary>
    Weakest,

    /// <summary>The sum SE. The solver leaves a residual of the conditions for a stationary point.</summary>
    Sum,
}
