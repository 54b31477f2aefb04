namespace Hcf.Radio;

/// <summary>What is computed in each epoch of a deployment.</summary>
internal record EpochSettings(Deployment Deployment, IReadOnlyList<Scheme> Schemes)
{
    /// <summary>The fading blocks of one epoch.</summary>
    public required int Blocks { get; init; }

    public required double MaxMinGap { get; init; }

    /// <summary>The bit budget of one fronthaul link's streams, for each of I and Q. Null for unquantised streams.</summary>
    public virtual int? StreamBits { get; init; }

    /// <summary>The fixed part of the age of a central precoder.</summary>
    public virtual double PrecoderDelayUs { get; init; }

    /// <summary>Closed forms need no block. One is still drawn for them, so that the load is counted from real pilot messages.</summary>
    public int BlocksDrawn => Schemes.All(scheme => scheme.IsClosedForm) ? 1 : Blocks;

    /// <summary>The names of the own rules that the results depend on, with what each decides.</summary>
    public IEnumerable<(string Rule, RuleUse Use)> OwnRules => OwnRulesOf(Deployment.PilotRule, Deployment.ClusterRule, Schemes);

    /// <summary>The kinds of processing that the schemes use, in the order of the enum.</summary>
    public IEnumerable<Processing> Kinds => Schemes.Select(scheme => scheme.Processing).Distinct().Order();

    /// <inheritdoc cref="OwnRules"/>
    public static IEnumerable<(string Rule, RuleUse Use)> OwnRulesOf(PilotRule pilots, ClusterRule clusters, IEnumerable<Scheme> schemes) =>
        schemes.SelectMany(scheme => scheme.OwnRules)
            .Concat(pilots is OwnPilots ? [(pilots.Name, RuleUse.Pilots)] : [])
            .Concat(clusters is OwnClusters ? [(clusters.Name, RuleUse.Clusters)] : [])
            .Distinct();
}
