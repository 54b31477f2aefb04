using static Hcf.Studies.ValueKind;

namespace Hcf.Studies;

/// <summary>The keys of <c>[report]</c>, which state the study's question. No result depends on them.</summary>
internal static class ReportKeys
{
    private static readonly ValueKind<string> Word = new("names", (value, key) => Text.Parse(value, key).Trim().ToLowerInvariant());

    public static Key X { get; } = Key.OfStudy(
        "report.x",
        new ValueKind<string?>($"a name, or \"{ValueText.None}\"", (value, key) =>
            Word.Parse(value, key) is not ValueText.None and var name ? name : null),
        "The x axis of the report's answer: a swept key, \"case\", \"architecture\", or a column of summary.csv or fronthaul.csv. "
        + "By default, the report chooses a swept key.");

    public static Key Y { get; } = Key.OfStudy(
        "report.y",
        new ValueKind<IReadOnlyList<string>?>($"{Word.List().Expected}, or \"{ValueText.None}\"", (value, key) =>
            Word.List().Parse(value, key) is not [ValueText.None] and var names ? names : null),
        "The columns of summary.csv or fronthaul.csv that the report's answer is about, with the most important first. "
        + "By default, the report describes each metric that the sweep changes.");
}
