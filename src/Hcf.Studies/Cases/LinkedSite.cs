using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>The eAP that a user means by a name or a number. A site with sectors is several consecutive sites, each with a link.</summary>
internal readonly record struct LinkedSite(int First, int Count)
{
    /// <summary>A label is a name if a site has that name. Otherwise it is a site's number, as <c>hcf links</c> prints it.</summary>
    /// <param name="fault">Makes the error from the words that follow the label.</param>
    public static LinkedSite Find(Case @case, string label, Func<string, Exception> fault)
    {
        SiteList sites = @case.Deployment.Sites;
        NameIndex names = new(@case.GivenSiteNames ?? []);
        int[] rows = names.Find(label);
        int[] found = rows.Length > 0 ? [.. Enumerable.Range(0, sites.Count).Where(site => rows.Contains(sites[site].GivenIndex))]
            : new NameIndex(@case.SiteNames ?? []).Find(label) is [int sector] ? [sector]
            : NameIndex.NumberOf(label) is { } number && number < sites.Count ? [number]
            : [];
        string source = sites.AreGiven ? $"{@case.SitesFile}" : $"\"{@case.Architecture}\"";
        return found is not [int first, ..] ? throw fault($"which is unknown: {source} {Describe(@case)}{names.Hint(label)}")
            : !sites[first].IsEdge ? throw fault($"which is a cBS and has no fronthaul link: {source} {Describe(@case)}")
            : rows.Length > 1 ? throw fault($"and {rows.Length} sites of {source} have that name. Give a site's number instead.")
            : new(first, found.Length);
    }

    public bool Contains(int site) => site >= First && site < First + Count;

    private static string Describe(Case @case)
    {
        int[] edges = [.. @case.Deployment.Sites.Index().Where(each => each.Item.IsEdge).Select(each => each.Index)];
        string numbers = edges.Length > 2 && edges[^1] - edges[0] == edges.Length - 1
            ? $"{edges[0]} to {edges[^1]}"
            : Wording.All(edges.Select(site => $"{site}"));
        return edges.Length == 0 ? "has no eAP."
            : $"has the eAP{(edges.Length > 1 ? "s" : "")} {numbers}{(@case.GivenSiteNames is null ? ", and no names" : "")}.";
    }
}
