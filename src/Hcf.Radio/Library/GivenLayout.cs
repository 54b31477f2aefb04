using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Hcf.Radio;

/// <summary>How a scenario's given sites form masts and cells, and which arrays each of them has.</summary>
/// <remarks>A <i>row</i> is an index into the given sites. A row with three sectors is three sites of the deployment.</remarks>
internal sealed class GivenLayout
{
    // Thousands of cases may share one long list of sites.
    private static readonly ConditionalWeakTable<object, ConcurrentDictionary<object, GivenLayout>> Known = [];

    private GivenLayout(Scenario scenario, IReadOnlyList<GivenSite> rows)
    {
        Dictionary<Position, int> firstAt = [];
        int MastOf(GivenSite site, int row) =>
            scenario.PatternOf(site) != AntennaPattern.Sector || firstAt.TryAdd(site.Position, row) ? row : firstAt[site.Position];
        Masts = [.. rows.Select(MastOf)];
        ILookup<(int Mast, bool IsCentral), int> onMast =
            rows.Index().ToLookup(each => (Masts[each.Index], each.Item.IsCentral), each => each.Index);
        Partners = [.. rows.Select((site, row) => onMast[(Masts[row], site.IsCentral)].Where(other => other != row).FirstOrDefault(-1))];
        Sectors = [.. rows.Select((site, row) => Partners[row] < 0 && scenario.SectorsOf(site) == 3 ? 3 : 1)];
        Rows = [.. Sectors.SelectMany((sectors, row) => Enumerable.Repeat(row, sectors))];
        int next = 0;
        FirstSites = Array.ConvertAll(Sectors, sectors => (next += sectors) - sectors);

        int[] centrals = [.. onMast.Where(group => group.Key.IsCentral).Select(group => group.First())];
        int[] mastOfCell = Array.ConvertAll(centrals, row => Masts[row]);
        Cells = centrals.Length == 0 ? [default] : Array.ConvertAll(centrals, row => new Cell(rows[row].Position, FirstSites[row]));
        FirstCentral = centrals.FirstOrDefault(-1);
        int CellOf(GivenSite site, int row) =>
            site.IsCentral ? Array.IndexOf(mastOfCell, Masts[row])
            : site.Cell is { } named && rows.ElementAtOrDefault(named) is { IsCentral: true } ? Array.IndexOf(mastOfCell, Masts[named])
            : Cells.Index().MinBy(cell => double.Hypot(cell.Item.Hub.X - site.Position.X, cell.Item.Hub.Y - site.Position.Y)).Index;
        CellOfRow = [.. rows.Select(CellOf)];
        MastCount = Masts.Distinct().Count();
        Unjoined = [.. rows.Index().GroupBy(each => each.Item.Position, each => each.Index)
            .FirstOrDefault(together => together.DistinctBy(row => Masts[row]).Count() > 1) ?? Enumerable.Empty<int>()];
    }

    /// <summary>[row]: the first row of the same mast.</summary>
    public int[] Masts { get; }

    public int MastCount { get; }

    /// <summary>The rows of the first position that has more than one mast. It is empty if there is no such position.</summary>
    public int[] Unjoined { get; }

    /// <summary>[row]: another row with the same mast and role, or −1. A row with such a partner is one array.</summary>
    public int[] Partners { get; }

    /// <summary>[row]: the number of its arrays.</summary>
    public int[] Sectors { get; }

    /// <summary>[row]: the site of its first array.</summary>
    public int[] FirstSites { get; }

    /// <summary>[site]: its row.</summary>
    public int[] Rows { get; }

    /// <summary>One cell for each mast that has a cBS. Without any cBS, there is one cell whose hub is the origin.</summary>
    public Cell[] Cells { get; }

    public int[] CellOfRow { get; }

    /// <summary>The first row that is a cBS, or −1.</summary>
    public int FirstCentral { get; }

    /// <param name="rows">The scenario's given sites. The list must not change afterwards.</param>
    public static GivenLayout Of(Scenario scenario, IReadOnlyList<GivenSite> rows) =>
        Known.GetOrCreateValue(rows).GetOrAdd((scenario.Sectors, scenario.CentralPattern, scenario.ApPattern), _ => new(scenario, rows));
}
