using System.Globalization;

namespace Hcf.Studies;

/// <summary>Finds the site that a column of a sites file refers to. A label is a name, or a number from 0 if no site has a name.</summary>
internal sealed class SiteLabels
{
    private readonly IReadOnlyList<Place> _sites;
    private readonly bool _hasNames;
    private readonly NameIndex _named;

    public SiteLabels(PlacesFile file)
    {
        _sites = file.Places;
        _hasNames = _sites.Any(site => site.Name.Length > 0);
        _named = new([.. Enumerable.Range(0, _sites.Count).Select(Of)]);
    }

    public string Of(int site) => _hasNames ? _sites[site].Name : site.ToString(CultureInfo.InvariantCulture);

    public bool Knows(string label) => All(label).Length > 0;

    /// <summary>The rows of one cBS may have one name. Any other label must belong to one row.</summary>
    /// <param name="from">The site in whose row the label stands.</param>
    public int Find(Place from, string column, string label)
    {
        string start = $"{from.Row.Label} has the {column} {Wording.Quote(label)}";
        int[] found = All(label);
        return found switch
        {
            [] => throw from.Row.Origin.Fault($"{start}, which is unknown: " + (_hasNames
                ? $"no site has that name.{_named.Hint(label)}"
                : $"sites without names are numbered from 0 to {_sites.Count - 1}.")),
            [int only] => only,
            [int first, ..] when found.All(each => _sites[each].IsCentral && _sites[each].Position == _sites[first].Position) => first,
            _ => throw from.Row.Origin.Fault($"{start}, and {found.Length} sites have that name. Give each a different name."),
        };
    }

    private int[] All(string label) =>
        _named.Find(_hasNames ? label : SpreadsheetNumbers.Plain(label).ToString(CultureInfo.InvariantCulture));
}
