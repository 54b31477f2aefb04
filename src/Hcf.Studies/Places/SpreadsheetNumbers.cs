using System.Globalization;
using System.Text.RegularExpressions;

namespace Hcf.Studies;

/// <summary>Reads the numbers of one CSV file, whose decimal mark is a point or a comma.</summary>
internal sealed partial class SpreadsheetNumbers
{
    private readonly char _mark;

    // The mark is neither shown by a cell nor implied by the delimiter alone.
    private readonly bool _isAssumed;

    public SpreadsheetNumbers(IEnumerable<string> cells, char delimiter)
    {
        char? shown = cells.Select(cell => MarkShownBy(Tidy(cell))).FirstOrDefault(mark => mark is not null);
        (_mark, _isAssumed) = (shown ?? (delimiter == ';' ? ',' : '.'), shown is null);
    }

    private char GroupMark => _mark == '.' ? ',' : '.';

    /// <param name="name">The cell, for messages.</param>
    public double Parse(string cell, NumberRange range, Origin origin, string name)
    {
        string text = Tidy(cell);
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

        return double.TryParse(text.Replace(_mark, '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && range.Holds(value)
            ? (value == 0 ? 0 : value)
            : throw origin.Fault($"{name} must be {range}, not {Wording.Quote(cell)}.");
    }

    private static string Tidy(string cell) =>
        cell.Replace('\u2212', '-').Replace('\u00A0', ' ').Replace('\u202F', ' ').Replace('\u2019', '\'');

    private static char? MarkShownBy(string text)
    {
        int last = text.AsSpan().LastIndexOfAny('.', ',');
        return last >= 0 && text.IndexOf(text[last], StringComparison.Ordinal) == last
            && Decimal().IsMatch(text) && !EitherWay().IsMatch(text)
            ? text[last]
            : null;
    }

    [GeneratedRegex("^[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex EitherWay();

    [GeneratedRegex("^[+-]?(?:[0-9]*|[1-9][0-9]{0,2}(?:[., '][0-9]{3})+)[.,][0-9]+(?:[eE][+-]?[0-9]+)?$")]
    private static partial Regex Decimal();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}(?<group>[., '])[0-9]{3}(?:\k<group>[0-9]{3})*(?:(?!\k<group>)[.,][0-9]+)?$")]
    private static partial Regex Grouped();
}
