using System.Text;
using System.Text.RegularExpressions;
using Tomlyn;
using Tomlyn.Parsing;

namespace Hcf.Studies;

/// <summary>Reads TOML as a flat list in file order, so that tables, dotted keys and quoted dotted keys all mean the same.</summary>
internal sealed partial class TomlEntries
{
    private readonly List<TomlEntry> _entries = [];
    private readonly TomlParser _parser;
    private readonly Func<int, Origin> _originOf;

    private TomlEntries(string text, Func<int, Origin> originOf)
    {
        _parser = TomlParser.Create(WithPlainSpaces(text));
        _originOf = originOf;
    }

    private Origin Here => _originOf(_parser.Current.Span?.Start.Line + 1 ?? 0);

    /// <summary>Returns one entry for each value and for each empty table.</summary>
    public static IReadOnlyList<TomlEntry> Read(string text, string source)
    {
        try
        {
            return new TomlEntries(text, line => new Origin(source, line)).ReadDocument();
        }
        catch (TomlException error)
        {
            string[] lines = text.Split('\n');
            int line = Math.Clamp(error.Line ?? 1, 1, lines.Length);
            string cause = error.Diagnostics.Count > 0 ? error.Diagnostics[0].Message : error.Message;
            string typed = lines[line - 1].Trim(' ', '\t');
            throw new Origin(source, line).Fault(
                $"`{Wording.Shorten(typed)}` is not valid TOML. {Wording.FirstSentence(cause)}{Advice(typed)}", error);
        }
    }

    /// <summary>Reads text whose entries all have one origin. Returns null if the text is not valid TOML.</summary>
    public static IReadOnlyList<TomlEntry>? TryRead(string text, Origin origin)
    {
        try
        {
            return new TomlEntries(text, _ => origin).ReadDocument();
        }
        catch (TomlException)
        {
            return null;
        }
    }

    private static string Advice(string line) => line.Split('=', 2, StringSplitOptions.TrimEntries) switch
    {
        _ when line.Contains(UserText.Undecodable, StringComparison.Ordinal) => " Save the file as UTF-8.",
        _ when line.AsSpan().ContainsAny("\u201C\u201D\u2018\u2019") => " Use straight quotes.",
        [_, ['"', ..] text] when text.Contains('\\', StringComparison.Ordinal) => " Write a path with / or in 'single quotes'.",
        [_, var number] when BarePoint().IsMatch(number) => " A number needs a digit on both sides of its point, as in 0.5.",
        [_, [>= '0' and <= '9', ..] number] when number.Contains(',', StringComparison.Ordinal) => " Use a decimal point, not a comma.",
        [_, var word] when word.TrimStart('[', ' ') is [char first, ..] && char.IsLetter(first) =>
            " Put text in quotes, and write numbers with digits.",
        _ => "",
    };

    /// <summary>Replaces the special spaces that web pages and word processors insert. Strings and comments are not changed.</summary>
    private static string WithPlainSpaces(string text) =>
        Ascii.IsValid(text) ? text : TextOrOddSpace().Replace(text, match => match.Groups["space"].Success ? " " : match.Value);

    [GeneratedRegex(""""
        """(?:\\.|[^\\])*?(?:"{3,5}|\\?\z)|'''.*?(?:'{3,5}|\z)|"(?:\\.|[^"\\\n])*"?|'[^'\n]*'?|#[^\n]*|(?<space>[\p{Zs}\u200B\uFEFF-[ ]])
        """", RegexOptions.Singleline)]
    private static partial Regex TextOrOddSpace();

    [GeneratedRegex(@"^\[?(?:[^""']*, *)?[+-]?(?:\.[0-9]|[0-9]+\.(?![0-9]))")]
    private static partial Regex BarePoint();

    private TomlParseEventKind Next() => _parser.MoveNext() ? _parser.Current.Kind : TomlParseEventKind.EndDocument;

    private List<TomlEntry> ReadDocument()
    {
        while (Next() is not TomlParseEventKind.EndDocument and var kind)
        {
            if (kind == TomlParseEventKind.StartTable)
            {
                ReadTable("");
            }
        }

        return _entries;
    }

    private void ReadTable(string prefix)
    {
        while (Next() == TomlParseEventKind.PropertyName)
        {
            string key = prefix + _parser.GetPropertyName().Trim().ToLowerInvariant();
            Origin origin = Here;
            int before = _entries.Count;
            if (Next() != TomlParseEventKind.StartTable)
            {
                _entries.Add(new TomlEntry(key, new TomlValue(ReadData(), origin)));
                continue;
            }

            ReadTable(key + ".");
            if (_entries.Count == before)
            {
                _entries.Add(new TomlEntry(key, new TomlValue(TomlValue.Unusable.Table, origin)));
            }
        }
    }

    private object ReadData() => _parser.Current.Kind switch
    {
        TomlParseEventKind.String => _parser.GetString(),
        TomlParseEventKind.Integer => _parser.Current.GetInt64(),
        TomlParseEventKind.Float => _parser.Current.GetDouble(),
        TomlParseEventKind.Boolean => _parser.Current.GetBoolean(),
        TomlParseEventKind.StartArray => ReadList(),
        TomlParseEventKind.StartTable => SkipTable(),
        _ => TomlValue.Unusable.Date,
    };

    private List<TomlValue> ReadList()
    {
        List<TomlValue> items = [];
        while (Next() is not (TomlParseEventKind.EndArray or TomlParseEventKind.EndDocument))
        {
            Origin origin = Here;
            items.Add(new TomlValue(ReadData(), origin));
        }

        return items;
    }

    private TomlValue.Unusable SkipTable()
    {
        while (Next() == TomlParseEventKind.PropertyName)
        {
            Next();
            ReadData();
        }

        return TomlValue.Unusable.Table;
    }
}
