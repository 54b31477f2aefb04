namespace Hcf.Studies;

/// <summary>A TOML value, with its file and line.</summary>
/// <param name="Data">A long, double, string, bool, list of values, or <see cref="Unusable"/>.</param>
internal sealed record TomlValue(object Data, Origin Origin)
{
    /// <summary>The kinds of TOML value that no key accepts.</summary>
    public enum Unusable
    {
        Date,
        Table,
    }

    public IReadOnlyList<TomlValue>? Items => Data as IReadOnlyList<TomlValue>;

    public BadInputException IsNot(string expected, string key) => Origin.Fault($"{key} must be {expected}, not {this}.");

    public override string ToString() => Data switch
    {
        string text => $"the text {Wording.Quote(text)}",
        IReadOnlyList<TomlValue> items => items.Count == 0 ? "an empty list" : "a list",
        Unusable.Date => "a date",
        Unusable.Table => "a table",
        _ => ValueText.Plain(Data),
    };
}

/// <summary>A value under its full dotted key, in lower case.</summary>
internal sealed record TomlEntry(string Key, TomlValue Value);
