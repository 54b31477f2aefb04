using System.Globalization;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>Reads the parent column of a sites file. An empty cell, the cBS's name and the word "hub" all mean the hub.</summary>
internal static class GivenWiring
{
    /// <summary>[site]: the index of the parent, or null for the hub.</summary>
    public static int?[] ParentsIn(PlacesFile file)
    {
        IReadOnlyList<Place> sites = file.Places;
        bool hasNames = sites.Any(site => site.Name.Length > 0);
        string LabelOf(int site) => hasNames ? sites[site].Name : site.ToString(CultureInfo.InvariantCulture);
        NameIndex named = new([.. Enumerable.Range(0, sites.Count).Select(LabelOf)]);
        int? Find(Place site)
        {
            if (site.Parent is not { } label)
            {
                return null;
            }

            string start = $"{site.Row.Label} has the parent {Wording.Quote(label)}";
            int[] found = named.Find(hasNames ? label : SpreadsheetNumbers.Plain(label).ToString(CultureInfo.InvariantCulture));
            return found switch
            {
                [] when IsHub(label) => null,
                _ when site.IsCentral => throw site.Row.Origin.Fault($"{start}, but it is the cBS, where all links end. Clear that cell."),
                [int parent] => sites[parent].IsCentral ? null : parent,
                [] => throw site.Row.Origin.Fault($"{start}, which is unknown: " + (hasNames
                    ? $"no site has that name.{named.Hint(label)}"
                    : $"sites without names are numbered from 0 to {sites.Count - 1}.")),
                _ => throw site.Row.Origin.Fault($"{start}, and {found.Length} sites have that name. Give each a different name."),
            };
        }

        int?[] parents = [.. sites.Select(Find)];
        return SiteTree.Of([.. parents.Zip(sites, (parent, site) => (parent, site.IsCentral))]).Cycle is not [int first, ..] circle
            ? parents
            : throw sites[first].Row.Origin.Fault(
                $"the parent of {sites[first].Row.Label} forms a cycle, which never reaches the hub: " +
                $"{DescribeCycle(circle, site => Wording.Quote(LabelOf(site)))}. Leave one of their parents empty.");
    }

    /// <summary>A warning if the parents are valid both as names and as row numbers, or null.</summary>
    public static string? Ambiguity(PlacesFile file) => new NameIndex([.. file.Places.Select(site => site.Name)]).Ambiguity(
        file.Places.Select(site => site.Parent).OfType<string>().Where(label => !IsHub(label)), "parent", "this file", areNames: true);

    /// <summary>Describes a cycle of sites, as in "a to b to a".</summary>
    public static string DescribeCycle(int[] sites, Func<int, string> label) =>
        string.Join(" to ", [.. sites.Take(6).Select(label), .. sites.Length > 6 ? ["…"] : Array.Empty<string>(), label(sites[0])]);

    private static bool IsHub(string label) => label.Equals("hub", StringComparison.OrdinalIgnoreCase);
}
