using Hcf.Radio;

namespace Hcf.Studies.Tests;

/// <summary>Columns and features of ordinary files that a study does not use, or that have another meaning.</summary>
public class ColumnTests
{
    private const string Street = "preset = 'street'\n";

    [Theory]
    [InlineData("network.ap_rows=1,2")]
    [InlineData("network.ap_rows=2,1")]
    [InlineData("channel.path_loss=umi,uma")]
    [InlineData("channel.elevation_spread_deg=none,5")]
    [InlineData("preset=micro,street")]
    public void All_cases_read_heights_and_azimuths_if_one_does(string sweep)
    {
        Study study = Load("", "x_m,y_m,azimuth_deg,height_m\n0,0,10,30", $"sweep.{sweep}");

        Assert.All(
            study.Cases, @case => Assert.Equal((10, 30), (@case.Scenario.GivenSites![0].AzimuthDeg, @case.Scenario.GivenSites[0].HeightM)));
        Assert.DoesNotContain(Sample.Warnings(study), warning => warning.Contains("not read", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("x_m,y_m,power\n0,0,pole\n9,9,", "not read: power. There is no number in power.")]
    [InlineData("x_m,y_m,height,antenna\n0,0,tall,yes", "not read: height and antenna. There is no number in height.")]
    [InlineData("x_m,y_m,power,power_w\n0,0,tower,2", "not read: power.")]
    [InlineData("x_m,y_m,antennas,rows,azimuth_deg\n0,0,1,1,30", "azimuth_deg is read, but has no effect on single antennas")]
    [InlineData(",x_m,y_m,parent\n1,0,0,\n0,50,0,1\n2,90,0,0", "taken as names: parent 1 is its row 0")]
    public void A_column_that_may_mislead_gets_one_warning(string sites, string warning) =>
        Assert.Contains(warning, Assert.Single(Sample.Warnings(Load(Street, sites))), StringComparison.Ordinal);

    [Fact]
    public void A_word_among_numbers_is_still_refused() => Assert.Contains(
        "not \"pole\"",
        Assert.Throws<BadInputException>(() => Load(Street, "x_m,y_m,power_w\n0,0,pole\n9,9,2")).Message,
        StringComparison.Ordinal);

    [Theory]
    [InlineData("null")]
    [InlineData("""{"type": "Point", "coordinates": []}""")]
    [InlineData("""{"type": "GeometryCollection", "geometries": []}""")]
    public void Features_without_a_place_are_skipped_and_counted(string nothing)
    {
        Study study = Load(Street, Layer(null, nothing, Point("9.19, 45.46"), nothing));

        Assert.Single(study.Cases[0].Scenario.GivenSites!);
        Assert.Contains(
            "2 features without a geometry are skipped: feature 1 and 3", Sample.Warnings(study).Single(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(4230, "in the crs \"urn:ogc:def:crs:EPSG::4230\" look like degrees")]
    [InlineData(32662, "equirectangular")]
    [InlineData(32664, "in feet")]
    [InlineData(32667, "in feet")]
    public void A_crs_that_is_not_in_metres_is_refused_with_what_to_export(int code, string cause)
    {
        string refusal =
            Assert.Throws<BadInputException>(() => Load(Street, Layer(code, Point("9.19, 45.46"), Point("9.2, 45.47")))).Message;

        Assert.All([cause, $"{code}", "EPSG:4326"], text => Assert.Contains(text, refusal, StringComparison.Ordinal));
    }

    /// <summary>At 42.35° north, 0.002° of longitude are 164.8 m and 0.001° of latitude 111.1 m.</summary>
    [Fact]
    public void A_national_system_of_degrees_is_read()
    {
        IReadOnlyList<GivenSite> sites =
            Load(Street, Layer(6318, Point("-71.06, 42.35"), Point("-71.062, 42.351"))).Cases[0].Scenario.GivenSites!;

        Assert.Equal(164.8, sites[0].Position.X - sites[1].Position.X, 0.1);
        Assert.Equal(111.1, sites[1].Position.Y - sites[0].Position.Y, 0.1);
    }

    [Theory]
    [InlineData("""{"version": 0.6, "elements": []}""")]
    [InlineData("""{"type": "Topology", "objects": {}}""")]
    [InlineData("""[{"lat": 45.46, "lon": 9.19}]""")]
    public void Other_JSON_is_refused_with_what_to_export(string json) => Assert.Contains(
        "this is JSON, but not GeoJSON. Export",
        Assert.Throws<BadInputException>(() => Load(Street, json)).Message, StringComparison.Ordinal);

    private static string Point(string coordinates) => $$"""{"type": "Point", "coordinates": [{{coordinates}}]}""";

    private static string Feature(string geometry) => $$"""{"type": "Feature", "geometry": {{geometry}} }""";

    private static string Layer(int? code, params string[] geometries) =>
        $$"""{"type": "FeatureCollection", "features": [{{string.Join(',', geometries.Select(Feature))}}]"""
        + (code is null ? "}" : $$""", "crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::{{code}}"} } }""");

    private static Study Load(string toml, string sites, params string[] sets) =>
        Sample.Load(toml + "area.sites_file = 'sites'", [("sites", sites)], sets);
}
