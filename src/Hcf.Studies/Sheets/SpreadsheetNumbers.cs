using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Hcf.Studies;

/// <summary>Reads the numbers of one CSV file, whose decimal mark is a point or a comma.</summary>
internal sealed partial class SpreadsheetNumbers
{
    private readonly char _mark;

    // The mark is neither shown by a cell nor implied by the delimiter alone.
    private readonly bool _isAssumed;

    /// <param name="delimiter">Null for JSON, which has a point.</param>
    public SpreadsheetNumbers(IEnumerable<string> cells, char? delimiter)
    {
        char? shown = delimiter is null ? '.' : cells.Select(cell => MarkShownBy(Tidy(cell))).FirstOrDefault(mark => mark is not null);
        _mark = shown ?? (delimiter == ';' ? ',' : '.');
        _isAssumed = shown is null;
    }

    private char GroupMark => _mark == '.' ? ',' : '.';

    /// <summary>Whether a cell is a number under either mark.</summary>
    public static bool IsNumber(string cell) => double.IsFinite(Plain(Tidy(cell).Replace(',', '.')));

    /// <summary>A cell in plain characters: those of a word processor or a Chinese keyboard become their ASCII twins.</summary>
    public static string Tidy(string cell) => Ascii.IsValid(cell) ? cell : string.Concat(cell.Select(letter => letter switch
    {
        '\u2212' or '\u2013' => '-',
        '\u2019' or '\u2032' => '\'',
        '\u201D' or '\u2033' => '"',
        '\u00BA' => '°',
        >= '\uFF01' and <= '\uFF5E' => (char)(letter - '\uFF01' + '!'),
        _ => char.IsWhiteSpace(letter) ? ' ' : letter,
    }));

    /// <summary>A number with a decimal point, or NaN.</summary>
    public static double Plain(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value + 0.0 : double.NaN;

    /// <summary>NaN if the cell is no number.</summary>
    /// <param name="name">The cell, for messages.</param>
    public double Parse(string cell, Origin origin, string name)
    {
        string text = Accountants().Replace(Tidy(cell), "-$1$2");
        if (_isAssumed && text.Contains(GroupMark, StringComparison.Ordinal) && EitherWay().IsMatch(text))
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
            && Decimal().IsMatch(text) && !EitherWay().IsMatch(text)
            ? text[last]
            : null;
    }

    /// <summary>A negative number as (12.5) or 12.5-.</summary>
    [GeneratedRegex(@"^(?:\(([0-9][0-9., ']*)\)|([0-9][0-9., ']*)-)$")]
    private static partial Regex Accountants();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}(?:\1[0-9]{3})+$")]
    private static partial Regex Millions();

    [GeneratedRegex("^[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex EitherWay();

    [GeneratedRegex("^[+-]?(?:[0-9]*|[1-9][0-9]{0,2}(?:[., '][0-9]{3})+)[.,][0-9]+(?:[eE][+-]?[0-9]+)?$")]
    private static partial Regex Decimal();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}(?<group>[., '])[0-9]{3}(?:\k<group>[0-9]{3})*(?:(?!\k<group>)[.,][0-9]+)?$")]
    private static partial Regex Grouped();
}
