using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cluster;

/// <param name="MissingEpochs">The largest number of epochs that this run will still compute.</param>
/// <param name="Percentiles">SE in bit/s/Hz as [scheme][percent 0 to 100], accurate to 1%. Empty until epochs have been read.</param>
internal sealed record CaseStatus(
    int Number, Case Case, int StoredEpochs, int MissingEpochs, IReadOnlyList<IReadOnlyList<double>> Percentiles)
{
    /// <summary>The predicted time of the missing epochs on one core.</summary>
    public double MissingSeconds { get; } = MissingEpochs == 0 ? 0 : MissingEpochs * CaseCost.Of(Case).SecondsPerEpoch;

    /// <summary>Running means for each kind of processing that the schemes use. Empty until epochs have been read.</summary>
    public IReadOnlyList<FronthaulSummary> Fronthaul { get; init; } = [];

    /// <summary>The sequence number of this case's last change, counted over all cases. It is 0 before the first change.</summary>
    public long Stamp { get; init; }

    public IEnumerable<(Scheme Scheme, IReadOnlyList<double> Percentiles)> Results =>
        Case.Schemes.Zip(Percentiles).Where(scheme => scheme.Second.Count > 0);

    /// <summary>Whether the load of the busiest fronthaul link exceeds the link's rate.</summary>
    public bool IsOverloaded => Fronthaul.Any(load => load[Metrics.PeakUtilisation] > 1);

    public bool HasLatePackets => Fronthaul.Any(load => load[Metrics.LateShare] > 0);

    public bool IsOverloadedOrLate => IsOverloaded || HasLatePackets;
}
