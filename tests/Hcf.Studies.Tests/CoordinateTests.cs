using System.Text;
using Hcf.Radio;

namespace Hcf.Studies.Tests;

/// <summary>Positions in the coordinate systems that planners use, and the centre of the area in them.</summary>
public class CoordinateTests
{
    private const string Grid = "name,easting,northing\nA,691200,5334800\nB,691300,5334850";

    [Theory]
    [InlineData("name;Latitude;Longitude;role\nTower;48,137;11,571;cbs\nGate;48,1391;11,5745")]
    [InlineData("name;lat;lng;role\nTower;48.137;11.571;cbs\nGate;48.1391;11.5745")]
    [InlineData("name,Lat (°),Lon (deg),role\nTower,48.137°N,E 11.571,cbs\nGate,48°08'20.76\"N,11° 34.47′ E")]
    [InlineData("""
        {"type": "FeatureCollection", "crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:OGC:1.3:CRS84"}}, "features": [
         {"type": "Feature", "properties": {"Name": "Tower", "role": "cbs", "lat": 1, "x_m": 1, "y_m": 1},
          "geometry": {"type": "Point", "coordinates": [11.571, 48.137, 520]}},
         {"type": "Feature", "properties": {"name": "Gate"}, "geometry": {"type": "MultiPoint", "coordinates": [[11.5745, 48.1391]]}}]}
        """)]
    public void Degrees_in_any_spelling_become_metres_east_and_north_of_the_cBS(string file)
    {
        Case custom = CaseText.Read(CaseText.Write(Load(file).Cases[0]));

        Assert.Equal([(0, 0), (260.5, 233.5)], Rounded(custom));
        Assert.Equal(["Tower", "Gate"], custom.SiteNames);
        Assert.Equal(new Anchor(new(11.571, 48.137), IsGeographic: true), custom.Anchor);
    }

    /// <summary>The lengths are a hundredth of a degree on WGS 84, from the usual tables of a degree's length.</summary>
    [Theory]
    [InlineData("0,179.995,cbs\n0,-179.995,", 1113.2, 0)]
    [InlineData("0,10,cbs\n0.01 S,10,", 0, -1105.7)]
    [InlineData("-60,70 W,cbs\n-60,70.01 W,", -558.0, 0)]
    [InlineData("45,0,cbs\n45.01,0,", 0, 1111.3)]
    public void Projected_distances_match_the_ellipsoid_on_every_side_of_the_globe(string rows, double east, double north) =>
        Assert.Equal((east, north), Rounded(Load("lat,lon,role\n" + rows).Cases[0])[1]);

    [Fact]
    public void The_middle_of_sites_on_both_sides_of_the_date_line_lies_between_them() =>
        Assert.Equal([(-556.6, 0), (556.6, 0)], Rounded(Load("lat,lon\n0,179.995\n0,-179.995").Cases[0]));

    [Fact]
    public void Users_in_degrees_are_measured_from_the_sites_centre()
    {
        Scenario scenario = Load("lat,lon\n0,10", "lat,lon\n0,10.01").Cases[0].Scenario;

        Assert.Equal(1113.2, scenario.GivenUsers![0].X, 0.05);
    }

    [Theory]
    [InlineData(Grid)]
    [InlineData("""
        // From QGIS
        {"type": "MultiPoint", "coordinates": [[691200, 5334800], [691300, 5334850]],
         "crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::25832"}}}
        """)]
    public void A_grid_centred_on_its_sites_is_the_same_study_as_those_sites_around_the_origin(string file)
    {
        Study study = Load(file, null, "area.centre=sites");

        Assert.Equal(Load("x_m,y_m\n-50,-25\n50,25").Cases[0].Settings(), study.Cases[0].Settings());
        Assert.Empty(Sample.Warnings(study));
    }

    [Theory]
    [InlineData("x,y\n5000,5000\n5100,5000", "x,y\n5000,5100", -50)]
    [InlineData("x,y\n100,0\n200,0", "x,y\n0,0", 100)]
    [InlineData("x,y\n-900,0\n900,100", "x,y\n0,0", -900)]
    [InlineData("x,y,role\n5000,5000,cbs\n5100,5000,", "x,y\n5000,5100", 5000)]
    public void With_both_files_the_centre_is_the_origin_unless_the_hub_would_be_far_away(string sites, string users, double x) =>
        Assert.Equal(x, Rounded(Load(sites, users).Cases[0])[0].X);

    [Theory]
    [InlineData(Grid, "lat,lon\n48.1,11.5", "use different coordinate systems", "area.centre=sites")]
    [InlineData("lat,lon\n48.1,11.5", "x,y\n10,20", "use different coordinate systems", "seed=1")]
    [InlineData(Grid, "x,y\n10,20", "use different coordinate systems: the users lie 5379 km from the sites", "area.centre=sites")]
    [InlineData("lat,lon\n48.1,11.5", "lat,lon\n11.5,48.1", "swapped lat and lon", "seed=1")]
    [InlineData("lat,lon\n48.1,11.5", null, "has latitudes, which have no origin", "area.centre=origin")]
    [InlineData(Grid, null, "Set area.centre = \"sites\"", "seed=1")]
    public void Files_in_different_coordinate_systems_are_refused(string sites, string? users, string cause, string set) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Load(sites, users, set)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("power_dbm", "23", 199.526231)]
    [InlineData("Power (dBm)", "-10 dBm", 0.1)]
    [InlineData("tx_power_dbw", "0", 1000)]
    [InlineData("power", "0.5 W", 500)]
    public void Power_is_read_in_the_unit_that_the_file_names(string heading, string cell, double milliwatts) =>
        Assert.Equal(milliwatts, Load($"x_m,y_m,{heading}\n0,0,{cell}").Cases[0].Scenario.GivenSites![0].PowerMw, 1e-6);

    [Fact]
    public void A_file_in_the_Western_code_page_is_read_and_its_names_are_said_to_be_guessed()
    {
        using Scratch scratch = new();
        File.WriteAllBytes(scratch.PathOf("s.csv"), Encoding.Latin1.GetBytes("name;x_m;y_m\nSüd;1\u00A0250,5;0"));

        var file = PlacesFile.ReadSites(scratch.PathOf("s.csv"), ColumnSet.Positions);

        Assert.Equal(("Süd", 1250.5), (file.Places[0].Name, file.Places[0].Position.X));
        Assert.Contains("Windows-1252", Assert.Single(file.Warnings), StringComparison.Ordinal);
    }

    private static (double X, double Y)[] Rounded(Case @case) =>
        [.. @case.Scenario.GivenSites!.Select(site => (Math.Round(site.Position.X, 1) + 0.0, Math.Round(site.Position.Y, 1) + 0.0))];

    private static Study Load(string sites, string? users = null, params string[] sets) => Sample.Load(
        $"area.sites_file = 's'\n{(users is null ? "" : "area.users_file = 'u'")}", [("s", sites), ("u", users ?? "")], sets);
}
