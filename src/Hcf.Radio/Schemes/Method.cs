namespace Hcf.Radio;

/// <summary>A way to combine in the uplink and to precode in the downlink.</summary>
/// <param name="NewCombiner">Makes the combiner. Null for maximum ratio, whose vectors are the estimates, and for streams.</param>
internal sealed record Method(string Name, Processing Processing, Func<NetworkShape, Combiner>? NewCombiner = null) : IModel
{
    public static Catalogue<Method> All { get; } = new(
        new("mr-published", Processing.Central) { AddsInAmplitude = false, Directions = [Link.Downlink] },
        new("mr", Processing.Central) { AddsInAmplitude = true },
        new("mmse", Processing.Central, shape => new Mmse(shape)) { Solver = SolverKind.WhitenedRidge, IsBestCombiner = true },
        new("p-mmse", Processing.Central, shape => new Mmse(shape)) { Solver = SolverKind.WhitenedRidge, IsPartial = true },
        new("rzf", Processing.Central, shape => new RegularisedZeroForcing(shape)) { IsPartial = true },
        new("zf", Processing.Central, shape => new ZeroForcing(shape)) { Solver = SolverKind.PseudoInverse },
        new("local-mr", Processing.Local) { Directions = [Link.Uplink] },
        new("local-mmse", Processing.Local, shape => new Mmse(shape)) { Solver = SolverKind.WhitenedRidge },
        new("stream-mmse", Processing.Streams),
        new("local-mr-average", Processing.Local) { Directions = [Link.Uplink], WeighsSitesEqually = true },
        new("local-mmse-average", Processing.Local, shape => new Mmse(shape))
        {
            Directions = [Link.Uplink],
            WeighsSitesEqually = true,
            Solver = SolverKind.WhitenedRidge,
        });

    public IReadOnlyList<Parameter> Parameters { get; init; } = [];

    public IReadOnlyList<Link> Directions { get; init; } = [Link.Downlink, Link.Uplink];

    /// <summary>For the closed-form downlinks only: whether pilot contamination from different sites adds in amplitude.</summary>
    public bool? AddsInAmplitude { get; private init; }

    /// <summary>Whether the combiner gets only the estimates of users who share a site with the wanted user.</summary>
    public bool IsPartial { get; init; }

    /// <summary>Whether no vector over a user's sites gives a higher uplink SINR, at any powers.</summary>
    public bool IsBestCombiner { get; private init; }

    /// <summary>For a local uplink: whether the cBS adds the sites' results with equal weights, and not with the optimal ones.</summary>
    public bool WeighsSitesEqually { get; private init; }

    public SolverKind Solver { get; init; }

    /// <summary>The rule that gives the powers for the vectors, or null for full power. Schemes with equal methods share vectors.</summary>
    public PowerRule? FormedWith { get; init; }

    /// <summary>Whether the combiner gets √r̄ ĥ for the estimate, and R − r̄ Φ for its error. See <see cref="Ageing"/>.</summary>
    public bool IsAged { get; init; }

    /// <summary>Whether the method is an own rule of this name.</summary>
    public bool IsOwn { get; private init; }

    /// <summary>Whether each site splits its own power in the downlink. Otherwise each user has one power.</summary>
    public bool HasSitePowers => AddsInAmplitude is not null || Processing == Processing.Local;

    /// <summary>Whether the combiner is given the estimation errors, so that it can allow for ageing.</summary>
    public bool UsesErrors => Solver == SolverKind.WhitenedRidge || IsOwn;

    public static Method Own(string name, bool isLocal) =>
        new(name, isLocal ? Processing.Local : Processing.Central, shape => new OwnCombiner(name, shape)) { IsOwn = true };

    public VectorBank NewBank(NetworkShape shape, BlockEstimates estimates) =>
        new(shape, NewCombiner?.Invoke(shape), IsPartial, estimates) { Ages = IsAged ? new(shape, shape.UplinkPrelog) : null };

    /// <summary>Whether the rule has a class for this method in that direction.</summary>
    public bool Supports(Link direction, PowerRule rule) =>
        Directions.Contains(direction) && rule.Suits(this) && (Processing != Processing.Streams || rule.Goal == Goal.None)
        && (direction == Link.Uplink ? rule.Uplink is not null
            : HasSitePowers ? rule.PerSite is not null
            : rule.PerUser is not null);
}

/// <summary>The linear algebra behind a combiner, for the cost forecast.</summary>
internal enum SolverKind
{
    /// <summary>A regularised inverse of the estimates' Gram matrix.</summary>
    Ridge,

    /// <summary>A regularised inverse, after a dense noise covariance is factored at each site.</summary>
    WhitenedRidge,

    PseudoInverse,
}
