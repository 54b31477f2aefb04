using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>The map of one scheme's SE in one case, with the sites that have fixed positions.</summary>
internal static class CoverageFigure
{
    public static Figure Draw(CoverageMap map, RunContents run, CoverageScale scale)
    {
        Case @case = map.Case.Case;
        Position offset = map.Case.Case.Offset;
        Position PlaceOf(GridCell gridCell) => new(gridCell.Centre.X - offset.X, gridCell.Centre.Y - offset.Y);

        ColourScale colours = scale.Colours;
        ILookup<int?, GridCell> byClass =
            map.GridCells.ToLookup(each => scale.ValueOf(each) is { } value ? colours.ClassOf(value) : (int?)null);
        (string Name, string Colour, IEnumerable<GridCell> GridCells)[] classes =
        [
            .. colours.Names.Select((name, index) => (name, colours.ColourOf(index), byClass[index])),
            .. byClass.Where(few => few.Key is null).Select(few => ("too few samples", "#D9D9D9", few.AsEnumerable())),
        ];

        int[] hubs = [.. Enumerable.Range(0, @case.Deployment.Sites.HasCentral ? @case.Deployment.Cells.Count : 0)];
        (DeployedSite Site, Position Place, double? AzimuthDeg)[] aimed =
        [
            .. @case.Deployment.Sites.Fixed.Where(each => !each.Site.FacesAtRandom)
                .Select(each => (each.Site, each.Place, each.Site.AzimuthDeg)),
        ];
        (int Site, Position Place)[] edges =
            [.. @case.Deployment.Sites.Fixed.Where(each => each.Site.IsEdge).Select(each => (each.Index, each.Place))];
        string measure = scale.ShowsMeans ? "Mean SE" : "95%-likely SE";
        string side = $"grid cells of {ValueText.Plain(map.CellM)} m";
        Chart chart = MapFrame.Draw(
            @case,
            new Canvas(
                $"{measure} by position, {Palette.Of(@case.Architecture).Text}, {map.Scheme}",
                Figure.Subtitle(
                    run.Name, run.Describe(@case), side,
                    @case.Deployment.Sites.AreFixed ? "" : "the APs move from epoch to epoch"),
                Width: 640),
            [
                [
                    LegendEntry.Caption($"{measure} (bit/s/Hz)"),
                    .. classes.Select(each => new LegendEntry(each.Name, new Style(each.Colour, null, Shape.Square) { Size = 6 })),
                ],
                [.. hubs.Take(1).Select(_ => MapFrame.Centre(@case.Deployment.Sites)),
                    .. edges.Take(1).Select(_ => MapFrame.Edge(@case.Deployment.Sites)),
                    .. MapFrame.Directions(aimed.Select(each => each.Site))],
            ],
            map.GridCells.Select(PlaceOf)
                .SelectMany(centre => new[] { -0.5, 0.5 },
                    (centre, way) => new Position(centre.X + (way * map.CellM), centre.Y + (way * map.CellM)))
                .Concat(edges.Select(edge => edge.Place)).Concat(hubs.Select(cell => @case.Deployment.Cells[cell].Hub)));
        foreach ((_, string colour, IEnumerable<GridCell> some) in classes.Where(each => each.GridCells.Any()))
        {
            chart.Fill(some.Select(PlaceOf).Select(centre => (centre.X, centre.Y)), map.CellM, colour);
        }

        MapFrame.DrawDirections(chart, aimed);
        MapFrame.DrawSites(chart, @case, hubs, edges);
        return new Figure($"coverage {map.Scheme} {@case.Architecture} {run.LabelOf(@case)}", chart.ToSvg());
    }
}
