using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>A case's fronthaul under one kind of processing, as means over its epochs.</summary>
internal sealed record FronthaulSummary(Processing Processing, IReadOnlyDictionary<FronthaulMetric, double> Means)
{
    /// <summary>The maximum over the epochs.</summary>
    public double MaxUtilisation { get; init; }

    /// <summary>The maximum of the 99th-percentile latency over the epochs.</summary>
    public double MaxLatencyUs { get; init; }

    public string ProcessingName => ValueText.Plain(Processing);

    /// <summary>The mean of a metric, or NaN if the rows lack the metric.</summary>
    public double this[FronthaulMetric metric] => Means.GetValueOrDefault(metric, double.NaN);

    /// <summary>Whether any case uses streams. Tables and figures then show the busiest link instead of the total payload.</summary>
    /// <remarks>The total counts a sample once but a stream on every link, so the two totals are not comparable.</remarks>
    public static bool HasStreams(IEnumerable<CaseSummary> cases) =>
        cases.Any(summary => summary.Fronthaul.Any(load => load.Processing == Processing.Streams));

    /// <summary>Whether anything passes between the cells of any case.</summary>
    public static bool HasBackhaul(IEnumerable<CaseSummary> cases) =>
        cases.Any(summary => summary.Fronthaul.Any(load => load[Metrics.BackhaulGbps] > 0));

    public static bool HasFailures(IEnumerable<CaseSummary> cases) => cases.Any(summary => summary.Case.Case.ToSimulation().LinksCanFail);

    /// <summary>The name of a kind of processing, for use in a sentence.</summary>
    public static string Phrase(Processing kind) => kind == Processing.Streams ? "streams" : $"{ValueText.Plain(kind)} processing";

    /// <summary>The mean of a metric, or null if the metric is not stored or is not defined in the case.</summary>
    public double? ValueOf(FronthaulMetric metric, Case @case) =>
        Means.ContainsKey(metric) && metric.IsDefinedIn(@case) ? this[metric] : null;
}

/// <summary>The exact metrics of one case, for the schemes that have epochs.</summary>
internal sealed record CaseSummary(StoredCase Case, IReadOnlyList<SchemeSummary> Schemes, IReadOnlyList<FronthaulSummary> Fronthaul)
{
    /// <summary>The minimum over the schemes.</summary>
    public int Epochs => Schemes.Min(scheme => scheme.Epochs);

    public static IReadOnlyList<CaseSummary> OfAll(RunReader run, CancellationToken cancel) =>
        [.. run.Cases.Where(@case => @case.CountedEpochs > 0).Select(@case => Of(run, @case, cancel))];

    /// <summary>All parts have the same fronthaul, so its metrics come from the part with the most epochs.</summary>
    public static CaseSummary Of(RunReader run, StoredCase @case, CancellationToken cancel)
    {
        PartSummary[] parts =
        [
            .. @case.Parts.Where(part => part.CountedEpochs > 0).OrderByDescending(part => part.CountedEpochs)
                .Select(part => PartSummary.Of(run, part, part.Counted, cancel)),
        ];
        return new CaseSummary(
            @case,
            [.. @case.Schemes.Join(parts.SelectMany(part => part.Schemes),
                each => each, summary => summary.Source, (_, summary) => summary)],
            [.. parts.SelectMany(part => part.Fronthaul).DistinctBy(load => load.Processing).OrderBy(load => load.Processing)]);
    }

    /// <summary>The fronthaul metrics for a scheme's kind of processing.</summary>
    public FronthaulSummary FronthaulOf(Scheme scheme) => Fronthaul.First(load => load.Processing == scheme.Processing);

    public SchemeSummary? Find(Scheme scheme) => Schemes.FirstOrDefault(each => each.Scheme.Equals(scheme));
}
