using Hcf.Results;

namespace Hcf.Cluster;

/// <summary>The status of each case, from what its parts last showed.</summary>
internal sealed class CaseStatuses
{
    private readonly Func<StoredPart, int> _missing;
    private readonly CaseStatus[] _status;
    private readonly Dictionary<StoredPart, (IReadOnlyList<IReadOnlyList<double>> Percentiles, IReadOnlyList<FronthaulSummary> Loads)>
        _shown = [];
    private long _stamp;

    /// <param name="missing">The epochs that a part is expected to get yet.</param>
    public CaseStatuses(IReadOnlyList<StoredCase> cases, Func<StoredPart, int> missing)
    {
        _missing = missing;
        _status = [.. cases.Select(StatusOf)];
    }

    public CaseStatus[] Status => [.. _status];

    /// <summary>That of a run which this process does not write.</summary>
    public static CaseStatus[] Read(RunReader run, CancellationToken cancel)
    {
        CaseStatuses figures = new([], part => part.MissingEpochs);
        foreach (StoredPart part in run.Parts)
        {
            figures.Show(part, RunningMetrics.Read(run, part, cancel));
        }

        return [.. run.Cases.Select(figures.StatusOf)];
    }

    public bool Has(StoredPart part) => _shown.ContainsKey(part);

    public void Show(StoredPart part, RunningMetrics figures) => _shown[part] = (figures.Percentiles, figures.Fronthaul);

    public CaseStatus Renew(StoredCase @case) => _status[@case.Number] = StatusOf(@case) with { Stamp = ++_stamp };

    /// <summary>A case is as far as the part of it that has the most left to do.</summary>
    private CaseStatus StatusOf(StoredCase @case)
    {
        StoredPart behind = @case.Parts.MaxBy(part => (part.IsAsked, _missing(part), -part.CountedEpochs))!;
        StoredPart[] shown = [.. @case.Parts.Where(part => part.CountedEpochs > 0 && _shown.ContainsKey(part))];
        var percentiles = shown.SelectMany(part => part.Case.Schemes.Zip(_shown[part].Percentiles)).ToDictionary();
        return new(
            @case.Number, @case.Case, behind.CountedEpochs, _missing(behind),
            shown.Length == 0 ? [] : [.. @case.Case.Schemes.Select(scheme => percentiles.GetValueOrDefault(scheme, []))])
        {
            Fronthaul = [.. shown.SelectMany(part => _shown[part].Loads).DistinctBy(load => load.Processing)],
        };
    }
}
