using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>Reads the parent column of a sites file. An empty cell, the cBS's name and the word "hub" all mean the hub.</summary>
internal static class GivenWiring
{
    /// <summary>[site]: the index of the parent, or null for the hub.</summary>
    public static int?[] ParentsIn(PlacesFile file)
    {
        IReadOnlyList<Place> sites = file.Places;
        SiteLabels labels = new(file);

        // With several cBSs, the one that is named is kept, so that its cell can be checked.
        bool hasOneCentral = sites.Count(site => site.IsCentral) == 1;
        int? Find(Place site) => site.Parent is not { } label || (IsHub(label) && !labels.Knows(label)) ? null
            : site.IsCentral ? throw site.Row.Origin.Fault(
                $"{site.Row.Label} has the parent {Wording.Quote(label)}, but it is the cBS, where all links end. Clear that cell.")
            : labels.Find(site, "parent", label) is var parent && !(hasOneCentral && sites[parent].IsCentral) ? parent
            : null;

        int?[] parents = [.. sites.Select(Find)];
        return SiteTree.Of([.. parents.Zip(sites, (parent, site) => (parent, site.IsCentral))]).Cycle is not [int first, ..] circle
            ? parents
            : throw sites[first].Row.Origin.Fault(
                $"the parent of {sites[first].Row.Label} forms a cycle, which never reaches the hub: " +
                $"{DescribeCycle(circle, site => Wording.Quote(labels.Of(site)))}. Leave one of their parents empty.");
    }

    /// <summary>A warning if the parents are valid both as names and as row numbers, or null.</summary>
    public static string? Ambiguity(PlacesFile file) => new NameIndex([.. file.Places.Select(site => site.Name)]).Ambiguity(
        file.Places.Select(site => site.Parent).OfType<string>().Where(label => !IsHub(label)), "parent", "this file", areNames: true);

    /// <summary>Describes a cycle of sites, as in "a to b to a".</summary>
    public static string DescribeCycle(int[] sites, Func<int, string> label) =>
        string.Join(" to ", [.. sites.Take(6).Select(label), .. sites.Length > 6 ? ["…"] : Array.Empty<string>(), label(sites[0])]);

    private static bool IsHub(string label) => label.Equals("hub", StringComparison.OrdinalIgnoreCase);
}
