using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>The names and values of swept keys, as they appear in figures and sentences.</summary>
internal static class KeyLabels
{
    /// <summary>The architecture is not a key, but it distinguishes cases in the same way.</summary>
    public const string Architecture = "architecture";

    public static string Name(string key) => LabelOf(key).Name;

    public static string Title(string key) => LabelOf(key).Title;

    /// <summary>A key's value, such as "2.5", "star" or "HCF". Unquantised samples have the value "exact".</summary>
    public static string Value(Case @case, string key) => key == Architecture ? Palette.Of(@case.Architecture).Text
        : key == FronthaulKeys.Bits.Name && @case.Fronthaul.Bits is null ? "exact"
        : @case.ValueOf(key);

    /// <summary>A key's value with its unit, such as "2.5 Gb/s" or "8 bits".</summary>
    public static string Amount(Case @case, string key) => (@case.NumberOf(key), LabelOf(key)) switch
    {
        (double count, { Counts: var (noun, suffix) }) => $"{Wording.Count((long)count, noun)} {suffix}".TrimEnd(),
        (not null, { Unit: { Length: > 0 } unit }) => $"{Value(@case, key)} {unit}",
        _ => Value(@case, key),
    };

    /// <summary>A phrase such as "star topology, link rate 2.5 Gb/s, 8 users". It is empty if there are no keys.</summary>
    public static string Describe(Case @case, IEnumerable<string> keys) => string.Join(", ", keys.Select(key => @case.NumberOf(key) switch
    {
        null when key == FronthaulKeys.Bits.Name => "exact samples",
        null when key == FronthaulKeys.StreamBits.Name => "exact streams",
        double share when key == Keys.CentralShare.Name => $"{ValueText.Plain(Math.Round(100 * share, 6))}% of the antennas at the cBS",
        null when (key == ChannelKeys.CentralPathLoss.Name || key == ChannelKeys.CentralHeight.Name)
            && @case.ValueOf(key) == ValueText.None =>
            $"{InSentence(Name(key))} as for the eAPs",
        null when @case.ValueOf(key) == ValueText.None => $"no {InSentence(Name(key))}",
        null when !key.EndsWith("_file", StringComparison.Ordinal) => $"{@case.ValueOf(key)} {InSentence(Name(key))}",
        not null when LabelOf(key).Counts is not null => Amount(@case, key),
        _ => $"{InSentence(Name(key))} {Amount(@case, key)}",
    }));

    public static string InSentence(string name) => char.ToLowerInvariant(name[0]) + name[1..];

    private static Label LabelOf(string key) => key == Architecture ? "Architecture" : Keys.Find(key)!.Label;
}
