using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cluster;

/// <summary>How far one case is.</summary>
/// <param name="MissingEpochs">The most that this run will still compute.</param>
/// <param name="Percentiles">For each scheme, SE at 0%, 1%, … 100%, within 1%. Empty until its first epochs have been read.</param>
internal sealed record CaseStatus(
    int Number, Case Case, int StoredEpochs, int MissingEpochs, IReadOnlyList<IReadOnlyList<double>> Percentiles)
{
    /// <summary>The predicted time of its missing epochs on one core.</summary>
    public double MissingSeconds { get; } = MissingEpochs == 0 ? 0 : MissingEpochs * CaseCost.Of(Case).SecondsPerEpoch;

    /// <summary>Running means for each kind of processing that its schemes use. Empty until its first epochs have been read.</summary>
    public IReadOnlyList<FronthaulSummary> Fronthaul { get; init; } = [];

    /// <summary>Higher for each later change of any case, and 0 before this one's first.</summary>
    public long Stamp { get; init; }

    /// <summary>The schemes that have results.</summary>
    public IEnumerable<(Scheme Scheme, IReadOnlyList<double> Percentiles)> Results =>
        Case.Schemes.Zip(Percentiles).Where(scheme => scheme.Second.Count > 0);

    /// <summary>Whether its busiest link is offered more than its rate.</summary>
    public bool IsOverloaded => Fronthaul.Any(load => load[Metrics.PeakUtilisation] > 1);

    public bool HasLatePackets => Fronthaul.Any(load => load[Metrics.LateShare] > 0);

    public bool IsOverloadedOrLate => IsOverloaded || HasLatePackets;
}
