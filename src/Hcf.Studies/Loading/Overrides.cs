namespace Hcf.Studies;

/// <summary>Reads KEY=VALUE from the command line. VALUE is TOML, and a bare word is a string.</summary>
internal static class Overrides
{
    private const string Holder = "value";

    /// <summary>One entry, or several where the value is an inline table.</summary>
    public static IEnumerable<TomlEntry> Parse(string set)
    {
        string[] sides = set.Split('=', 2, StringSplitOptions.TrimEntries);
        if (sides is not [{ Length: > 0 } name, { Length: > 0 } text])
        {
            throw Origin.CommandLine.Fault($"--set takes KEY=VALUE, such as network.users=16, not {Wording.Quote(set)}.");
        }

        string key = string.Join('.', name.Split('.').Select(part => part.Trim().Trim('"', '\''))).ToLowerInvariant();
        if (text.StartsWith('{') && TomlEntries.TryRead($"{Holder} = {text}", Origin.CommandLine) is { } table
            && table.All(entry => entry.Key.StartsWith(Holder + ".", StringComparison.Ordinal)))
        {
            return table.Select(entry => entry with { Key = key + entry.Key[Holder.Length..] });
        }

        // A name may look like a number or a list, or have a # in it.
        bool isText = Keys.Find(key)?.Kind.Expected == ValueKind.Text.Expected;
        return [new TomlEntry(key, isText && text[0] is not ('"' or '\'') ? Word(text) : ValueOf(text))];
    }

    /// <summary>A list may hold bare words too, because a shell takes the quotes out of <c>["cf","hcf"]</c>.</summary>
    public static TomlValue ValueOf(string text) =>
        Toml(text) ?? (text is ['[', .. string inner, ']'] ? new TomlValue(Words(inner), Origin.CommandLine) : Word(text));

    private static List<TomlValue> Words(string text) =>
        [.. text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(item => Toml(item) ?? Word(item))];

    private static TomlValue? Toml(string text) =>
        TomlEntries.TryRead($"{Holder} = {text}", Origin.CommandLine) is [{ Key: Holder } only] ? only.Value : null;

    private static TomlValue Word(string text) => new(text, Origin.CommandLine);
}
