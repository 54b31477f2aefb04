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
        IReadOnlyList<GivenSite>? given = @case.Scenario.GivenSites;
        (string Name, Func<GivenSite, double?> Value)[] mountings =
            [("height_m", site => site.HeightM), ("azimuth_deg", site => site.AzimuthDeg), ("rows", site => site.Rows)];
        mountings = Array.FindAll(mountings, column => given?.Any(site => column.Value(site) is not null) == true);
        string[] wiring = given is not null && @case.Fronthaul.TopologyModel == Topologies.Given ? ["parent"] : [];
        string[] header =
            ["name", .. Coordinates(@case), "antennas", "power_mw", "role", .. mountings.Select(each => each.Name), .. wiring];
        CsvRows.WriteFile(path, header, csv =>
        {
            foreach ((int index, Position place, DeployedSite site) in @case.Deployment.Sites.Fixed)
            {
                Start(csv, @case, @case.SiteNames?[index], place).Field(site.Antennas).Field(site.PowerMw)
                    .Field(RoleNames.Of(!site.IsEdge));
                Array.ForEach(mountings, column => csv.Field(column.Value(given![index])));
                Array.ForEach(wiring, _ => csv.Field(given![index].Parent is { } parent ? @case.SiteNames?[parent] ?? $"{parent}" : ""));
                csv.EndRow();
            }
        });
    }

    public static void WriteUsers(string path, Case @case)
    {
        string[] height = @case.Scenario.UserHeightsM is null ? [] : ["height_m"];
        CsvRows.WriteFile(path, ["name", .. Coordinates(@case), .. height], csv =>
        {
            foreach ((int index, Position place) in @case.Deployment.Users.Places!.Index())
            {
                Start(csv, @case, @case.UserNames?[index], place);
                Array.ForEach(height, _ => csv.Field(@case.Deployment.Users.HeightOf(index)));
                csv.EndRow();
            }
        });
    }

    private static string[] Coordinates(Case @case) => @case.Anchor is { IsGeographic: true } ? ["lon", "lat"] : ["x_m", "y_m"];

    private static CsvRows Start(CsvRows csv, Case @case, string? name, Position place)
    {
        (double x, double y) = @case.Anchor?.ToFile(place) ?? place;
        return csv.Field(name ?? "").Field(x).Field(y);
    }
}
