using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>A case's fronthaul under one kind of processing, as means over its epochs.</summary>
internal sealed record FronthaulSummary(Processing Processing, IReadOnlyDictionary<FronthaulMetric, double> Means)
{
    /// <summary>The largest utilisation of any one epoch.</summary>
    public double MostUtilisation { get; init; }

    /// <summary>The same of the latency.</summary>
    public double MostLatencyUs { get; init; }

    public string ProcessingName => ValueText.Plain(Processing);

    /// <summary>NaN for a metric that the rows lack.</summary>
    public double this[FronthaulMetric metric] => Means.GetValueOrDefault(metric, double.NaN);

    /// <summary>A sample's payload counts once and a stream's on every link, so beside streams the busiest link is shown.</summary>
    public static bool HasStreams(IEnumerable<CaseSummary> cases) =>
        cases.Any(summary => summary.Fronthaul.Any(load => load.Processing == Processing.Streams));

    /// <summary>As it reads in a sentence.</summary>
    public static string Phrase(Processing kind) => kind == Processing.Streams ? "streams" : $"{ValueText.Plain(kind)} processing";

    /// <summary>Null where the metric is not stored, or has no meaning in the case.</summary>
    public double? Cell(FronthaulMetric metric, Case @case) => Means.ContainsKey(metric) && metric.IsDefinedIn(@case) ? this[metric] : null;
}

/// <summary>The exact figures of one case, for those of its schemes that have epochs.</summary>
internal sealed record CaseSummary(StoredCase Case, IReadOnlyList<SchemeSummary> Schemes, IReadOnlyList<FronthaulSummary> Fronthaul)
{
    /// <summary>The fewest that any of those schemes has.</summary>
    public int Epochs => Schemes.Min(scheme => scheme.Epochs);

    /// <summary>Summarises each case that has epochs.</summary>
    public static IReadOnlyList<CaseSummary> OfAll(RunReader run, CancellationToken cancel) =>
        [.. run.Cases.Where(@case => @case.CountedEpochs > 0).Select(@case => Of(run, @case, cancel))];

    /// <summary>Parts share their fronthaul, so the one with the most epochs speaks for it.</summary>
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

    /// <summary>The fronthaul that a scheme of this case loads.</summary>
    public FronthaulSummary FronthaulOf(Scheme scheme) => Fronthaul.First(load => load.Processing == scheme.Processing);

    public SchemeSummary? Find(Scheme scheme) => Schemes.FirstOrDefault(each => each.Scheme == scheme);
}
