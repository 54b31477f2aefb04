using System.Text.RegularExpressions;

namespace Hcf.Studies;

/// <summary>Expands the shorthand <c>downlink/mr/{equal,max-min}</c>, as a shell does.</summary>
internal static partial class Braces
{
    /// <summary>A scheme has three parts.</summary>
    private const int MostGroups = 3;

    private const int LongestText = 300;

    /// <summary>Splits a list at its commas, except those within braces.</summary>
    public static IEnumerable<string> Split(string list) =>
        Item().Matches(list).Select(item => item.Value.Trim()).Where(item => item.Length > 0);

    /// <summary>Expands all groups in a value. The first group changes most slowly.</summary>
    public static IEnumerable<TomlValue> Expand(TomlValue value) =>
        value.Data is string { Length: <= LongestText } text && text.Count(c => c == '{') <= MostGroups
        && Group().Match(text) is { Success: true } group
            ? group.Groups[1].Value.Split(',', StringSplitOptions.TrimEntries)
                .SelectMany(word => Expand(value with { Data = text[..group.Index] + word + text[(group.Index + group.Length)..] }))
            : [value];

    [GeneratedRegex(@"(?:\{[^{}]*\}|[^,])+")]
    private static partial Regex Item();

    [GeneratedRegex(@"\{([^{}]*)\}")]
    private static partial Regex Group();
}
