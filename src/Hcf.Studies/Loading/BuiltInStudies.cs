namespace Hcf.Studies;

/// <summary>The studies that need no file: those of the paper and the book, and one for each other preset.</summary>
internal static class BuiltInStudies
{
    public static readonly IReadOnlyList<string> PaperSchemes =
    [
        "downlink/mr-published/equal", "downlink/mr-published/max-min", "downlink/mr/equal", "downlink/mr/max-min",
        "uplink/mr/full", "uplink/mr/max-min",
    ];

    private static readonly string AsInThePaper = $"""
        epochs = 2000
        blocks = 1
        schemes = {ValueText.Toml(PaperSchemes)}
        radio.prelog = "paper"
        """;

    /// <summary>The running example of <i>Foundations of User-Centric Cell-Free Massive MIMO</i>.</summary>
    private const string AsInTheBook = """
        epochs = 200
        blocks = 100
        architectures = ["cf"]
        schemes = ["uplink/{mmse,p-mmse,rzf,local-mmse,local-mr}/full", "downlink/{mmse,p-mmse,rzf,local-mmse,mr}/fractional"]
        """;

    /// <summary>Maximum ratio and max-min power control do not suit a city, so its study uses MMSE.</summary>
    private const string OfCity = """
        epochs = 300
        schemes = ["uplink/mmse/full", "downlink/mmse/fractional"]
        """;

    private static readonly Dictionary<string, string> Texts = new(
        [
            new("paper", $"{AsInThePaper}\nsweep.preset = ['micro', 'macro']"),
            new("paper-micro", $"{AsInThePaper}\npreset = 'micro'"),
            new("paper-macro", $"{AsInThePaper}\npreset = 'macro'"),
            .. Presets.Names.Select(preset => KeyValuePair.Create(
            preset, $"preset = '{preset}'\n{preset switch { "book" => AsInTheBook, "city" => OfCity, _ => "" }}")),
        ]);

    public static IReadOnlyList<string> Names { get; } = [.. Texts.Keys];

    /// <summary>The entries of a built-in study. They have no line numbers, because there is no file.</summary>
    public static IReadOnlyList<TomlEntry> Read(string name) => TomlEntries.TryRead(Texts[name], new Origin(name))!;
}
