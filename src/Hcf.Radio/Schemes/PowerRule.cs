namespace Hcf.Radio;

/// <summary>A power rule, with a class for each kind of uplink or downlink that it supports. It applies to all such methods.</summary>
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
            SolvesWithDrift = true,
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
            SolvesWithDrift = true,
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

    /// <summary>Makes the instance for a downlink in which each site splits its own power.</summary>
    public Func<SiteRule>? PerSite { get; init; }

    /// <summary>Makes the instance for a downlink in which a user's precoder spans all its sites and has one power.</summary>
    public Func<NetworkShape, UserRule>? PerUser { get; init; }

    public Func<Method, bool> Suits { get; init; } = _ => true;

    public Goal Goal { get; init; }

    /// <summary>For a rule with a goal: whether its solver takes an <see cref="AgedSinr"/> and <see cref="DriftingBeams"/>.</summary>
    public bool SolvesWithDrift { get; init; }

    /// <summary>Whether the rule may leave power unused, so that its coefficients are worth reporting.</summary>
    public bool SavesPower { get; init; } = true;

    /// <summary>Whether the uplink's vectors are computed for this rule's powers. Otherwise they are computed for full power.</summary>
    public bool FormsVectors { get; init; }

    /// <summary>Whether the rule needs all blocks of an epoch before it sets any power.</summary>
    public bool SpansBlocks { get; init; }

    /// <summary>For an own rule: its position among the own rules of its study. It selects the rule's style in figures.</summary>
    public int? OwnIndex { get; private init; }

    public bool IsOwn => OwnIndex is not null;

    public static PowerRule Own(string name, int index = 0) => new(name)
    {
        Uplink = _ => new OwnUplink(name),
        PerSite = () => new OwnShares(name),
        PerUser = _ => new OwnWatts(name),
        FormsVectors = true,
        OwnIndex = index,
    };
}

/// <summary>What a power rule solves for.</summary>
internal enum Goal
{
    /// <summary>The rule is a closed form, without a solver.</summary>
    None,

    /// <summary>The minimum SE. All users then have the same SE, and the solver proves a gap to the optimum.</summary>
    Weakest,

    /// <summary>The sum SE. The solver reports a residual of the conditions for a stationary point.</summary>
    Sum,
}
