namespace Hcf.Studies;

/// <summary>The keys of a resolved study that are in none of its cases. A key with a damaged value counts as absent.</summary>
internal sealed class StoredStudy(string resolved)
{
    private readonly IReadOnlyList<TomlEntry> _entries = TomlEntries.TryRead(resolved, default) ?? [];

    public double? Precision => Find(Keys.Precision.Name)?.Data switch
    {
        double share => share,
        long whole => whole,
        _ => null,
    };

    public string? ReportX => Find(ReportKeys.X.Name)?.Data as string;

    public string[] ReportY => TextsOf(Find(ReportKeys.Y.Name));

    public string[] Labels => TextsOf(Find(SweepName.Labels));

    /// <summary>The values of each key of <c>[sweep.together]</c>, as in a CSV cell.</summary>
    public IEnumerable<(string Key, string[] Values)> Together =>
        from entry in _entries
        let swept = SweepName.Of(entry.Key)
        where swept is { IsTogether: true } && entry.Key != SweepName.Labels
        select (swept.Key, TextsOf(entry.Value));

    private static string[] TextsOf(TomlValue? list) => [.. list?.Items?.Select(item => ValueText.Plain(item.Data)) ?? []];

    private TomlValue? Find(string key) => _entries.FirstOrDefault(entry => entry.Key == key)?.Value;
}
