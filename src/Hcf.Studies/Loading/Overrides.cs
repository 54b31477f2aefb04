using System.Globalization;

namespace Hcf.Studies;

/// <summary>Reads KEY=VALUE from the command line. VALUE is TOML, and a bare word is a string.</summary>
internal static class Overrides
{
    private const string DummyKey = "value";

    /// <summary>One entry, or several where the value is an inline table.</summary>
    public static IEnumerable<TomlEntry> Parse(string set)
    {
        string[] sides = set.Split('=', 2, StringSplitOptions.TrimEntries);
        if (sides is not [{ Length: > 0 } name, { Length: > 0 } text])
        {
            throw Origin.CommandLine.Fault($"--set takes KEY=VALUE, such as network.users=16, not {Wording.Quote(set)}.");
        }

        string key = string.Join('.', name.Split('.').Select(part => part.Trim().Trim('"', '\''))).ToLowerInvariant();

        // A shell expands the braces of an unquoted range, and the parts arrive here as a list.
        text = key.StartsWith("sweep.", StringComparison.Ordinal) && text.Contains("from=", StringComparison.Ordinal)
            ? $"{{{Unwrapped(text)}}}"
            : text;
        if (text.StartsWith('{') && TomlEntries.TryRead($"{DummyKey} = {text}", Origin.CommandLine) is { } table
            && table.All(entry => entry.Key.StartsWith(DummyKey + ".", StringComparison.Ordinal)))
        {
            return SweepRange.Expand(table.Select(entry => entry with { Key = key + entry.Key[DummyKey.Length..] }));
        }

        // A text value is not parsed, because it may look like a number or a list, or contain a #.
        string? expected = Keys.Find(key)?.Kind.Expected;
        bool isText = expected == ValueKind.Text.Expected;
        bool isList = key.StartsWith("sweep.", StringComparison.Ordinal)
            || expected?.StartsWith(ValueKind.AList, StringComparison.Ordinal) == true;
        return [new TomlEntry(key, isText && text[0] is not ('"' or '\'') ? Word(text) : isList ? ListOf(text) : ValueOf(text))];
    }

    public static TomlValue ValueOf(string text) => Toml(text) ?? (text is ['[', .., ']'] ? ListOf(text) : Bare(text));

    /// <summary>Reads a list. Brackets and quotes are optional, because a shell removes the quotes from <c>["cf","hcf"]</c>.</summary>
    private static TomlValue ListOf(string text) => Toml(text) is { Items: not null } list
        ? list
        : new TomlValue(Braces.Split(Unwrapped(text)).Select(item => Toml(item) ?? Bare(item)).ToList(), Origin.CommandLine);

    private static string Unwrapped(string text) => text switch
    {
        ['[', .. string inner, ']'] => inner,
        ['{', .. string inner, '}'] when !inner.Contains('}', StringComparison.Ordinal) => inner,
        _ => text,
    };

    /// <summary>Reads a bare word, or a number that TOML does not allow, such as .5, 5. or 08.</summary>
    private static TomlValue Bare(string text) =>
        long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long whole) ? new(whole, Origin.CommandLine)
        : SpreadsheetNumbers.Plain(SpreadsheetNumbers.Normalise(text)) is var number && double.IsFinite(number)
            ? new(number, Origin.CommandLine)
        : Word(text);

    private static TomlValue? Toml(string text) =>
        TomlEntries.TryRead($"{DummyKey} = {text}", Origin.CommandLine) is [{ Key: DummyKey } only] ? only.Value : null;

    private static TomlValue Word(string text) => new(text, Origin.CommandLine);
}
