using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>The cases of one point of the sweep, which differ in their architecture alone.</summary>
/// <param name="Label">As <see cref="LabelOf"/> gives it.</param>
internal sealed record PointSummary(string Label, CaseSummary[] Cases)
{
    /// <summary>"2000 epochs", or "300 to 2000 epochs" where they differ.</summary>
    public string Epochs => EpochsOf(Cases);

    /// <summary>What the other cases are held against: CF, or else the first architecture.</summary>
    public CaseSummary Baseline => Array.Find(Cases, summary => summary.Case.Case.Architecture == Architecture.Cf) ?? Cases[0];

    public bool HasYardstick => Yardstick is not null;

    /// <summary>CF as the paper has it, with central processing wherever the study has that.</summary>
    private FronthaulSummary? Yardstick =>
        Array.Find(Cases, summary => summary.Case.Case.Architecture == Architecture.Cf)?.Fronthaul[0] is { } cf
        && cf[Metrics.PayloadGbps] > 0 ? cf : null;

    /// <summary>A case's values of some keys, as "network.users = 8, fronthaul.bits = 4". Empty without keys.</summary>
    public static string LabelOf(Case @case, IEnumerable<string> keys) =>
        string.Join(", ", keys.Select(key => $"{key} = {@case.ValueOf(key)}"));

    /// <summary>As "case 3 (hcf, network.users = 8)".</summary>
    public static string NameOf(StoredCase @case, IReadOnlyList<string> keys) =>
        $"case {@case.Number} ({@case.Case.Architecture}{(keys.Count > 0 ? ", " : "")}{LabelOf(@case.Case, keys)})";

    /// <inheritdoc cref="Epochs"/>
    public static string EpochsOf(IEnumerable<CaseSummary> cases)
    {
        int[] counts = [.. cases.SelectMany(summary => summary.Schemes, (_, scheme) => scheme.Epochs)];
        return (counts.Min() < counts.Max() ? $"{counts.Min()} to " : "") + Wording.Count(counts.Max(), "epoch");
    }

    public static PointSummary[] Group(IReadOnlyList<string> sweptKeys, IEnumerable<CaseSummary> summaries) =>
        [.. summaries.GroupBy(summary => LabelOf(summary.Case.Case, sweptKeys)).Select(point => new PointSummary(point.Key, [.. point]))];

    /// <summary>The share of CF's payload rate that a load does without; null for CF's own, and without CF.</summary>
    public double? SavingAgainstCf(FronthaulSummary load) => Yardstick is { } cf && !ReferenceEquals(load, cf)
        && (load.Processing == Processing.Streams) == (cf.Processing == Processing.Streams)
        ? 1 - (load[Metrics.PayloadGbps] / cf[Metrics.PayloadGbps])
        : null;
}
