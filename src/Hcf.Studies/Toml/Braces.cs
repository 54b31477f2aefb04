using System.Text.RegularExpressions;

namespace Hcf.Studies;

/// <summary>The shorthand <c>downlink/mr/{equal,max-min}</c>, as the manual and a shell have it.</summary>
internal static partial class Braces
{
    /// <summary>A scheme has three parts.</summary>
    private const int MostGroups = 3;

    private const int LongestText = 300;

    /// <summary>The items of a list. A comma within braces does not end one.</summary>
    public static IEnumerable<string> Split(string list) =>
        Item().Matches(list).Select(item => item.Value.Trim()).Where(item => item.Length > 0);

    /// <summary>All that a value stands for, with the first group changing slowest.</summary>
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
