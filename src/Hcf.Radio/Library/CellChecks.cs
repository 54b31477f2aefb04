namespace Hcf.Radio;

internal sealed record WrongCellCount(AreaShape Shape)
    : Problem($"With the shape {Shape}, Cells must be {string.Join(" or ", Area.CellCounts(Shape))}.");

internal sealed record WrongCell(int Row, int Named)
    : Problem($"The cell of given site {Row} is {Named}. It must be the index of a cBS, and a cBS must name itself.");

/// <param name="Row">The index of the given site, or null for a dropped cBS.</param>
internal sealed record UnevenSectors(int? Row, int Antennas) : Problem($"{Antennas} antennas do not divide into 3 sectors.");

internal sealed record SectorsOnSharedMast(int Row, int Other)
    : Problem($"Given site {Row} has 3 sectors, but it is one array of the mast that it shares with given site {Other}.");

/// <summary>The conditions on a scenario's cells and sectors. They must hold before its deployment is used.</summary>
internal static class CellChecks
{
    public static IEnumerable<Problem> Of(Scenario scenario) =>
    [
        .. new WrongCellCount(scenario.Shape).If(!Area.CellCounts(scenario.Shape).Contains(scenario.Cells)),
        .. scenario.GivenSites is { } rows ? OfGiven(rows, GivenLayout.Of(scenario, rows))
            : new UnevenSectors(null, scenario.CentralAntennas).If(scenario.CentralAntennas % scenario.Sectors != 0),
    ];

    private static IEnumerable<Problem> OfGiven(IReadOnlyList<GivenSite> rows, GivenLayout layout)
    {
        foreach ((int row, GivenSite site) in rows.Index())
        {
            if (site.Sectors > 1 && layout.Partners[row] >= 0)
            {
                yield return new SectorsOnSharedMast(row, layout.Partners[row]);
            }

            if (site.Antennas % layout.Sectors[row] != 0)
            {
                yield return new UnevenSectors(row, site.Antennas);
            }

            if (site.Cell is { } named
                && (rows.ElementAtOrDefault(named) is not { IsCentral: true } || layout.CellOfRow[named] != layout.CellOfRow[row]))
            {
                yield return new WrongCell(row, named);
            }
        }
    }
}
