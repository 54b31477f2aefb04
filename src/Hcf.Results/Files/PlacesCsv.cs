using Hcf.Fronthaul;
using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>Writes a case's fixed positions as a sites file or users file, in the coordinates of the original input files.</summary>
internal static class PlacesCsv
{
    private const string PlacedStart = "sites-case-";

    /// <summary>The name of the sites file for a case whose sites were placed by <c>area.site_placement</c>.</summary>
    public static string NameOf(StoredCase @case) => $"{PlacedStart}{@case.Number}.csv";

    public static void WritePlaced(string folder, RunContents run)
    {
        foreach (StoredCase @case in run.Cases.Where(@case => @case.Case.Scenario.PlacedSites is not null))
        {
            WriteSites(Path.Combine(folder, NameOf(@case)), @case.Case);
        }
    }

    /// <summary>The names of the files in a folder that match the pattern of <see cref="NameOf"/>.</summary>
    public static IEnumerable<string> PlacedIn(string folder) => Directory.EnumerateFiles(folder, PlacedStart + "*.csv")
        .Select(path => Path.GetFileName(path)).Where(name => name[PlacedStart.Length..^".csv".Length].All(char.IsAsciiDigit));

    public static void WriteSites(string path, Case @case)
    {
        bool isGiven = @case.Scenario.GivenSites is not null;
        IReadOnlyList<GivenSite> sites = @case.Scenario.GivenSites ?? PlacedSites(@case);
        string Label(int? site) => site is { } index ? @case.GivenSiteNames?[index] ?? $"{index}" : "";
        (string Name, Func<GivenSite, double?> Value)[] numbers =
        [
            ("height_m", site => site.HeightM), ("azimuth_deg", site => site.AzimuthDeg), ("rows", site => site.Rows),
            ("sectors", site => site.Sectors), ("tilt_deg", site => site.TiltDeg),
            ("link_gbps", site => site.LinkGbps), ("unavailability", site => site.Unavailability),
        ];
        numbers = Array.FindAll(numbers, column => sites.Any(site => column.Value(site) is not null));

        // A pattern makes a study read all columns of cells and sectors, so it is written with any of them.
        (string Name, bool IsNeeded, Func<GivenSite, string> Value)[] words =
        [
            ("parent", isGiven && @case.Fronthaul.TopologyModel == Topologies.Given, site => Label(site.Parent)),
            ("pattern", CaseText.SectorsOf(sites) is not null, site => ValueText.Plain(@case.Scenario.PatternOf(site))),
            ("cell", sites.Any(site => site.Cell is not null), site => Label(site.Cell)),
        ];
        words = Array.FindAll(words, column => column.IsNeeded);
        string[] header =
        [
            "name", .. Coordinates(@case), "antennas", "power_mw", "role", .. numbers.Select(each => each.Name),
            .. words.Select(each => each.Name),
        ];
        CsvRows.WriteFile(path, header, csv =>
        {
            foreach ((int index, GivenSite site) in sites.Index())
            {
                Start(csv, @case, @case.GivenSiteNames?[index], site.Position).Field(site.Antennas).Field(site.PowerMw)
                    .Field(RoleNames.Of(site.IsCentral));
                Array.ForEach(numbers, column => csv.Field(column.Value(site)));
                Array.ForEach(words, column => csv.Field(column.Value(site)));
                csv.EndRow();
            }
        });
    }

    public static void WriteUsers(string path, Case @case)
    {
        string[] height = @case.Scenario.UserHeightsM is null ? [] : ["height_m"];
        string[] speed = @case.Scenario.UserSpeedsKmh is null ? [] : ["speed_kmh"];
        CsvRows.WriteFile(path, ["name", .. Coordinates(@case), .. height, .. speed], csv =>
        {
            foreach ((int index, Position place) in @case.Deployment.Users.Places!.Index())
            {
                Start(csv, @case, @case.UserNames?[index], place);
                Array.ForEach(height, _ => csv.Field(@case.Deployment.Users.HeightOf(index)));
                Array.ForEach(speed, _ => csv.Field(@case.Scenario.UserSpeedsKmh![index] is var own && double.IsNaN(own) ? null : own));
                csv.EndRow();
            }
        });
    }

    /// <summary>The sites of a case whose access points were placed, with one entry for each mast.</summary>
    private static GivenSite[] PlacedSites(Case @case) =>
    [
        .. @case.Deployment.Sites.Fixed.Where(each => each.Site.Sector is null or 0).Select(each =>
        {
            int arrays = each.Site.Sector is null ? 1 : @case.Scenario.Sectors;
            return new GivenSite(each.Place, arrays * each.Site.Antennas, arrays * each.Site.PowerMw, !each.Site.IsEdge)
            {
                Sectors = arrays > 1 ? arrays : null,
            };
        }),
    ];

    private static string[] Coordinates(Case @case) => @case.Anchor is { IsGeographic: true } ? ["lon", "lat"] : ["x_m", "y_m"];

    private static CsvRows Start(CsvRows csv, Case @case, string? name, Position place)
    {
        (double x, double y) = @case.Anchor?.ToFile(place) ?? place;
        return csv.Field(name ?? "").Field(x).Field(y);
    }
}
