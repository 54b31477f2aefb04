using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Hcf.Studies;

/// <summary>Reads the numbers of one CSV file, whose decimal mark is a point or a comma.</summary>
internal sealed partial class SpreadsheetNumbers
{
    private readonly char _mark;

    // True if no cell shows the decimal mark, so that it was guessed from the delimiter.
    private readonly bool _isAssumed;

    /// <param name="delimiter">The CSV delimiter, or null for JSON. JSON always has a decimal point.</param>
    public SpreadsheetNumbers(IEnumerable<string> cells, char? delimiter)
    {
        char? shown = delimiter is null ? '.' : cells.Select(cell => MarkShownBy(Normalise(cell))).FirstOrDefault(mark => mark is not null);
        _mark = shown ?? (delimiter == ';' ? ',' : '.');
        _isAssumed = shown is null;
    }

    private char GroupMark => _mark == '.' ? ',' : '.';

    /// <summary>Whether a cell is a number, with a decimal point or a decimal comma.</summary>
    public static bool IsNumber(string cell) => double.IsFinite(Plain(Normalise(cell).Replace(',', '.')));

    /// <summary>Replaces typographic and full-width characters with their plain equivalents.</summary>
    public static string Normalise(string cell) => Ascii.IsValid(cell) ? cell : string.Concat(cell.Select(character => character switch
    {
        '\u2212' or '\u2013' => '-',
        '\u2019' or '\u2032' => '\'',
        '\u201D' or '\u2033' => '"',
        '\u00BA' => '°',
        >= '\uFF01' and <= '\uFF5E' => (char)(character - '\uFF01' + '!'),
        _ => char.IsWhiteSpace(character) ? ' ' : character,
    }));

    /// <summary>Parses a number with a decimal point, or returns NaN.</summary>
    public static double Plain(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value + 0.0 : double.NaN;

    /// <summary>Parses a cell with the file's decimal mark. Returns NaN if the cell is not a number.</summary>
    /// <param name="name">The name of the cell in messages.</param>
    public double Parse(string cell, Origin origin, string name)
    {
        string text = AccountingNegative().Replace(Normalise(cell), "-$1$2");
        if (_isAssumed && text.Contains(GroupMark, StringComparison.Ordinal) && AmbiguousMark().IsMatch(text))
        {
            throw origin.Fault(
                $"{name} is {Wording.Quote(cell)}, which could have decimals or a thousands separator. " +
                $"Write {text.Replace(GroupMark, _mark)} or {text.Remove(text.Length - 4, 1)}.");
        }

        if (MarkShownBy(text) == GroupMark)
        {
            throw origin.Fault(
                $"{name} is {Wording.Quote(cell)}, but other cells have the decimal mark \"{_mark}\". Use one mark throughout.");
        }

        if (Grouped().Match(text) is { Success: true } grouped && grouped.Groups["group"].Value[0] != _mark)
        {
            text = text.Replace(grouped.Groups["group"].Value, "", StringComparison.Ordinal);
        }

        return Plain(text.Replace(_mark, '.'));
    }

    private static char? MarkShownBy(string text)
    {
        if (Millions().Match(text) is { Success: true } millions)
        {
            return millions.Groups[1].Value == "." ? ',' : '.';
        }

        int last = text.AsSpan().LastIndexOfAny('.', ',');
        return last >= 0 && text.IndexOf(text[last], StringComparison.Ordinal) == last
            && Decimal().IsMatch(text) && !AmbiguousMark().IsMatch(text)
            ? text[last]
            : null;
    }

    /// <summary>Matches a negative number in accounting style: (12.5) or 12.5-.</summary>
    [GeneratedRegex(@"^(?:\(([0-9][0-9., ']*)\)|([0-9][0-9., ']*)-)$")]
    private static partial Regex AccountingNegative();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}(?:\1[0-9]{3})+$")]
    private static partial Regex Millions();

    [GeneratedRegex("^[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex AmbiguousMark();

    [GeneratedRegex("^[+-]?(?:[0-9]*|[1-9][0-9]{0,2}(?:[., '][0-9]{3})+)[.,][0-9]+(?:[eE][+-]?[0-9]+)?$")]
    private static partial Regex Decimal();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}(?<group>[., '])[0-9]{3}(?:\k<group>[0-9]{3})*(?:(?!\k<group>)[.,][0-9]+)?$")]
    private static partial Regex Grouped();
}
