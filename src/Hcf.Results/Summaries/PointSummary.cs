using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>The cases of one sweep point. They differ only in their architecture.</summary>
internal sealed record PointSummary(string Label, CaseSummary[] Cases)
{
    /// <summary>The number of epochs, as in "2000 epochs" or "300 to 2000 epochs".</summary>
    public string Epochs => EpochsOf(Cases);

    /// <summary>The case that the others are compared with: CF, or the first architecture if there is no CF.</summary>
    public CaseSummary Baseline => Array.Find(Cases, summary => summary.Case.Case.Architecture == Architecture.Cf) ?? Cases[0];

    public bool HasCfReference => CfReference is not null;

    /// <summary>The reference load, which is the load of CF. As in the paper, it uses central processing if the study has any.</summary>
    private FronthaulSummary? CfReference =>
        Array.Find(Cases, summary => summary.Case.Case.Architecture == Architecture.Cf)?.Fronthaul[0] is { } cf
        && cf[Metrics.PayloadGbps] > 0 ? cf : null;

    /// <summary>A case's name, as in "case 3 (hcf, network.users = 8)".</summary>
    public static string NameOf(StoredCase @case, RunContents run) =>
        $"case {@case.Number} ({@case.Case.Architecture}{(run.SweptKeys.Count > 0 ? ", " : "")}{run.LabelOf(@case.Case)})";

    /// <inheritdoc cref="Epochs"/>
    public static string EpochsOf(IEnumerable<CaseSummary> cases)
    {
        int[] counts = [.. cases.SelectMany(summary => summary.Schemes, (_, scheme) => scheme.Epochs)];
        return (counts.Min() < counts.Max() ? $"{counts.Min()} to " : "") + Wording.Count(counts.Max(), "epoch");
    }

    public static PointSummary[] Group(Dimension[] columns, IEnumerable<CaseSummary> summaries) =>
    [
        .. summaries.GroupBy(summary => Dimension.RawLabel(summary.Case.Case, columns))
            .Select(point => new PointSummary(point.Key, [.. point])),
    ];

    /// <summary>The share of CF's payload that a load saves. It is null for the reference itself, or without a comparable one.</summary>
    public double? SavingAgainstCf(FronthaulSummary load) => CfReference is { } cf && !ReferenceEquals(load, cf)
        && (load.Processing == Processing.Streams) == (cf.Processing == Processing.Streams)
        ? 1 - (load[Metrics.PayloadGbps] / cf[Metrics.PayloadGbps])
        : null;
}
