using Hcf.Results;

namespace Hcf.Cluster;

/// <summary>The status of each case, built from the latest metrics of its parts.</summary>
internal sealed class CaseStatuses
{
    private readonly Func<StoredPart, int> _missing;
    private readonly CaseStatus[] _status;
    private readonly Dictionary<StoredPart, (IReadOnlyList<IReadOnlyList<double>> Percentiles, IReadOnlyList<FronthaulSummary> Loads)>
        _latest = [];
    private long _stamp;

    /// <param name="missing">Returns the number of epochs that a part is still expected to get.</param>
    public CaseStatuses(IReadOnlyList<StoredCase> cases, Func<StoredPart, int> missing)
    {
        _missing = missing;
        _status = [.. cases.Select(StatusOf)];
    }

    public CaseStatus[] Status => [.. _status];

    /// <summary>Reads the status of each case from a run that this process does not write.</summary>
    /// <param name="withResults">False to read only the numbers of epochs, which is fast.</param>
    public static CaseStatus[] Read(RunReader run, bool withResults, CancellationToken cancel)
    {
        CaseStatuses statuses =
            new([], run.Contents.Plan is { } plan ? PlanGoals.MissingIn(run.Contents, plan) : part => part.MissingEpochs);
        foreach (StoredPart part in withResults ? run.Parts : [])
        {
            statuses.Update(part, RunningMetrics.Read(run, part, cancel));
        }

        return [.. run.Cases.Select(statuses.StatusOf)];
    }

    public bool Has(StoredPart part) => _latest.ContainsKey(part);

    public void Update(StoredPart part, RunningMetrics metrics) => _latest[part] = (metrics.Percentiles, metrics.Fronthaul);

    public CaseStatus Refresh(StoredCase @case) => _status[@case.Number] = StatusOf(@case) with { Stamp = ++_stamp };

    /// <summary>The progress of a case is that of its part with the most missing epochs.</summary>
    private CaseStatus StatusOf(StoredCase @case)
    {
        StoredPart slowest = @case.Parts.MaxBy(part => (part.IsRequested, _missing(part), -part.CountedEpochs))!;
        StoredPart[] withResults = [.. @case.Parts.Where(part => part.CountedEpochs > 0 && _latest.ContainsKey(part))];
        var percentiles = withResults.SelectMany(part => part.Case.Schemes.Zip(_latest[part].Percentiles)).ToDictionary();
        return new(
            @case.Number, @case.Case, slowest.CountedEpochs, _missing(slowest),
            withResults.Length == 0 ? [] : [.. @case.Case.Schemes.Select(scheme => percentiles.GetValueOrDefault(scheme, []))])
        {
            Fronthaul = [.. withResults.SelectMany(part => _latest[part].Loads).DistinctBy(load => load.Processing)],
        };
    }
}
