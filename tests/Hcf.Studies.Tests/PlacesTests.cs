using Hcf.Radio;

namespace Hcf.Studies.Tests;

public class PlacesTests
{
    private const string Clean = "x_m,y_m,antennas,power_mw,role\n0,0,32,1600,cbs\n-120.5,1250.25,2,,eap\n80,40,,,\n";

    private static readonly GivenSite[] Sites =
        [new(new(0, 0), 32, 1600, IsCentral: true), new(new(-120.5, 1250.25), 2, 100), new(new(80, 40), 4, 200)];

    [Theory]
    [InlineData(Clean)]
    [InlineData("x_m;y_m;antennas;power_mw;role\r\n0;0;32;1600;cbs\r\n-120,5;1250,25;2;;eap\r\n80;40;;;\r\n")]
    [InlineData("\uFEFFsep=;\nx_m;y_m;antennas;power_mw;role\n0;0;32,0;1.600;cbs\n\u2212120,5;1.250,25;2\n80;40")]
    [InlineData("Sites, north; 2nd \"draft\",,\n,,\n\nROLE,Name,Power (mW),Y_M,X_M,Antennas\nCBS,\"Roof,\nwest\",1600,0,0,32\n,,,,,\n" +
        "eAP,5\" mast,,1250.25,-120.5,2\n\n,,,40,80,\n")]
    [InlineData("x_m\ty_m\tantennas\tpower_mw\trole\n0\t0\t32\t1\u00A0600\tcbs\n-120,5\t1 250,25\t2\t\teap\n8,0E+01\t40\t\t\t")]
    [InlineData("\"x_m\", \"y_m\", antennas, power_mw, role,\n 0, 0, 32, \"1,600\", cbs,\n-120.5, \"1,250.25\", 2\n+80, 4.0e1")]
    [InlineData("x_m,y_m,antennas,power_mw,role\n0,0,32,1600,cbs\n(120.5),1250.25,2,-,eap\n80,40,#N/A,,\nTotal,1290.25,34,1600,")]
    [InlineData("x (km),y [km],antennas,Tx power (W),role\n0,0,32,1.6,cbs\n-0.1205,1.25025,2\n0.08,0.04")]
    [InlineData("x,y,antennas,power,role\n[m],(m),pcs,W,\n0 m,0m,32,1.6 W,cbs\n-120.5 metres,1250.25,2\n８０,40")]
    [InlineData("\"x_m\" \"y_m\" \"antennas\" \"power_mw\" \"role\"\n\"a b\" 0 0 32 1600 \"cbs\"\n" +
        "\"2\" -120.5 1250.25 2 NA \"eap\"\n\"3\" 80 40 NA NaN \"\"")]
    [InlineData("# x and y are in metres\n# x_m,y_m,antennas,power_mw,role\n0,0,32,1600,cbs\n% old\n-120.5,1250.25,2\n#1,1\n80,40")]
    [InlineData("x_m,y_m,antennas,power_mw,role\n-,-,-,-,\n0,0,32,1600,cbs\n-120.5,1250.25,2\n80,40")]
    [InlineData("```csv\n" + Clean + "```\n")]
    public void A_spreadsheet_may_save_the_sites_in_its_own_way(string csv)
    {
        Case custom = LoadSites(csv).Cases.Single();

        Assert.Equal("custom", custom.Architecture);
        Assert.Equal(Sites, custom.Scenario.GivenSites);
        Assert.Equal(LoadSites(Clean).Cases[0].Settings(), custom.Settings());
    }

    [Theory]
    [InlineData("x_m,y_m\n1.234,5", 1.234)]
    [InlineData("x_m,y_m,power_mw\n\"1,234\",5,\"1,000,000\"", 1234)]
    [InlineData("x_m;y_m\n1,234;5", 1.234)]
    [InlineData("x_m;y_m\n1.234;5.5", 1.234)]
    [InlineData("x_m;y_m\n1.234;5,5", 1234)]
    [InlineData("x_m,y_m\n\"1,234\",\"5,5\"", 1.234)]
    public void The_rest_of_the_file_settles_what_a_mark_before_three_digits_means(string csv, double x) =>
        Assert.Equal(x, LoadSites(csv).Cases[0].Scenario.GivenSites![0].Position.X);

    [Theory]
    [InlineData("", "sites.csv: the file is empty")]
    [InlineData("x_m,y_m\n,\n", "sites.csv: there are no sites below the header")]
    [InlineData("Title\nx_m,height\n1,2", "sites.csv:2: row 2 has no column y_m")]
    [InlineData("1,2,3\n3,4,5", "sites.csv:1: row 1 has no column x_m or y_m")]
    [InlineData("x_m,y_m,X_M\n1,2,3", "sites.csv:1: there are two columns named x_m")]
    [InlineData("x_m,y_m,antenna\n1,2,30", "sites.csv:1: the column \"antenna\" would be ignored. Did you mean \"antennas\"?")]
    [InlineData("x_m,y_m,power\n1,2,30", "sites.csv:2: power in row 2 has no known unit")]
    [InlineData("x_m,y_m,power\n1,2,30 dBm\n3,4,1 W", "sites.csv:3: power in row 3 is \"1 W\", but the column's unit is dBm")]
    [InlineData("x_m,y_m,power_mw\n1,2,30 dBm", "sites.csv:2: power_mw in row 2 is \"30 dBm\", but the column's unit is mW")]
    [InlineData("x_m,y_m,power_w,power_dbm\n1,2,1,30", "sites.csv:1: there are two columns named power_w and power_dbm")]
    [InlineData("x_m,y_m\n1 km,2", "sites.csv:2: x_m in row 2 is \"1 km\", but the column's unit is m")]
    [InlineData("x_m,y_m\nkm,km\n1,2", "sites.csv:2: x_m in row 2 is \"km\", which is neither a number nor the column's unit, m")]
    [InlineData("x (ft),y (ft)\n1,2", "sites.csv:1: row 1 has no column x_m or y_m")]
    [InlineData("x_m,y_m\n#N/A,2", "sites.csv:2: x_m in row 2 must be a number")]
    [InlineData("x y antennas\n1 2", "sites.csv:2: row 2 has 2 cells, and the header has 3")]
    [InlineData("0,1\n5,6", "sites.csv:1: row 1 may be a position, or the header that pandas writes for an array")]
    [InlineData("x y\n1 2 3", "sites.csv:2: row 2 has 3 cells, and the header has 2")]
    [InlineData("X,Y\n-0.12,51.50\n-0.13,51.51", "sites.csv: X and Y look like degrees")]
    [InlineData("lat,lon\n120.5,30.1", "sites.csv:2: lat in row 2 must be a number from -90 to 90 degrees")]
    [InlineData("lat,lon\n48.1 E,11.5 N", "sites.csv:2: lon in row 2 must be a number")]
    [InlineData("lat,lon\n48°61'N,11.5", "sites.csv:2: lat in row 2 must be a number")]
    [InlineData("lat,lon,role\n48.1,11.5,cbs\n-48.1,-168.5,", "sites.csv: the site at lat -48.1, lon -168.5 lies 12733 km from the centre")]
    [InlineData("{\"type\": \"Polygon\", \"coordinates\": []}", "sites.csv:1: the file is a \"Polygon\", but only points can be read")]
    [InlineData("{\"type\": \"Feature\", \"geometry\": null}", "sites.csv: there are no sites")]
    [InlineData("{\"type\": \"FeatureCollection\", \"features\": []}", "sites.csv: there are no sites")]
    [InlineData("{\"type\": \"Point\", \"coordinates\": [691200, 5334800]}", "sites.csv:1: lon in feature 1 must be a number from -180")]
    [InlineData("{\"type\": \"Point\", \"coordinates\": [1, 2], \"crs\": {\"properties\": {\"name\": \"EPSG:3857\"}}}",
        "sites.csv:1: the crs \"EPSG:3857\" is Web Mercator")]
    [InlineData("x_m,y_m\n\n1,2\n3,north", "sites.csv:4: y_m in row 4 must be a number from -10000000 to 10000000, not \"north\"")]
    [InlineData("x_m,y_m\n1,NaN", "sites.csv:2: y_m in row 2 must be a number")]
    [InlineData("x_m,y_m\n1,1.2.3", "sites.csv:2: y_m in row 2 must be a number")]
    [InlineData("x_m,y_m\n1,\n", "sites.csv:2: y_m in row 2 is empty")]
    [InlineData("x_m,y_m\n1,5,2,5", "sites.csv:2: row 2 has 4 cells, and the header has 2")]
    [InlineData("x_m;y_m\n1.234;5", "sites.csv:2: x_m in row 2 is \"1.234\", which could have decimals or a thousands separator")]
    [InlineData("x_m;y_m\n1,5;2\n2.5;3", "sites.csv:3: x_m in row 3 is \"2.5\", but other cells have the decimal mark \",\"")]
    [InlineData("x_m,y_m,note\n1,2,\"roof\n3,4,mast\n", "sites.csv:2: row 2 opens a quote that is never closed")]
    [InlineData("name,x_m,y_m\nA,1,2\nB,3,4\nTotal,40,6", "sites.csv:4: row 4 is labelled \"Total\"")]
    [InlineData("x_m,y_m,antennas\n1,2,2.5", "sites.csv:2: antennas in row 2 must be a whole number from 1 to 4096")]
    [InlineData("x_m,y_m,power_mw\n1,2,-5", "sites.csv:2: power_mw in row 2 must be a number from 1e-6")]
    [InlineData("x_m,y_m,role\n1,2,hub", "sites.csv:2: unknown role \"hub\". Choose from cbs or eap.")]

    [InlineData("x_m,y_m\n500000,5400000", "study.toml:1: every position in area.sites_file is more than 100 km outside the area")]
    public void A_bad_sites_file_is_refused_with_its_row(string csv, string start) =>
        Assert.StartsWith(start, Assert.Throws<BadInputException>(() => LoadSites(csv)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("10.5,20\n-30,40")]
    [InlineData("10,5\t20\n-30\t40")]
    [InlineData("# name: x y of the sites\n# rows: 2\n 10.5 20\n -30 40")]
    [InlineData("Var1,Var2\n10.5,20\n-30,40")]
    [InlineData("\"\",\"V1\",\"V2\"\n\"1\",10.5,20\n\"2\",-30,40")]
    [InlineData("\"V1\" \"V2\"\n\"1\" 10.5 20\n\"2\" -30 40")]
    [InlineData(",0,1\n0,10.5,20\n1,-30,40")]
    public void A_matrix_of_two_columns_is_x_and_y_with_a_warning(string text)
    {
        Study study = LoadSites(text);

        Assert.Equal([new(10.5, 20), new(-30, 40)], study.Cases[0].Scenario.GivenSites!.Select(site => site.Position));
        Assert.Contains("taken as x_m and y_m", Assert.Single(Sample.Warnings(study)), StringComparison.Ordinal);
    }

    [Fact]
    public void Sites_may_share_a_place_up_to_the_limit()
    {
        static string Rows(int count) => "x_m,y_m\n" + string.Concat(Enumerable.Repeat("1,2\n", count));

        Assert.Equal(4096, LoadSites(Rows(4096)).Cases[0].Deployment.Sites.Edges);
        Assert.Equal(
            "sites.csv: there are 4100 sites, and the limit is 4096.",
            Assert.Throws<BadInputException>(() => LoadSites(Rows(4100))).Message);
    }

    [Fact]
    public void A_site_without_a_size_follows_the_swept_keys()
    {
        Study study = LoadSites(Clean, "sweep.network.ap_antennas=[1,8]", "radio.antenna_power_mw=10");

        Assert.Equal(
            [[(32, 1600), (2, 20), (1, 10)], [(32, 1600), (2, 20), (8, 80)]],
            study.Cases.Select(c => c.Scenario.GivenSites!.Select(site => (site.Antennas, site.PowerMw)).ToArray()));
    }

    [Fact]
    public void Given_sites_can_be_swept_and_set_beside_dropped_ones()
    {
        Study study = Sample.Load(
            "architectures = ['custom', 'cf']\nsweep.area.sites_file = ['a.csv', 'b.csv']", [("a.csv", Clean), ("b.csv", "x_m,y_m\n1,2")]);

        Assert.Equal([3, null, 1, null], study.Cases.Select(c => c.Scenario.GivenSites?.Count));
        Assert.Equal(["a.csv", "a.csv", "b.csv", "b.csv"], study.Cases.Select(c => c.Swept["area.sites_file"]));
        Assert.NotEqual(study.Cases[0].Settings(), study.Cases[2].Settings());
        Assert.Equal(study.Cases[1].Settings(), study.Cases[3].Settings());
    }

    [Fact]
    public void A_users_file_sets_the_number_of_users_and_so_of_pilots()
    {
        (string, string)[] files = [("u.csv", "x_m,y_m\n1,2\n1,2\n-3,4.5")];

        Scenario scenario = Sample.Load("area.users_file = 'u.csv'", files).Cases[0].Scenario;

        Assert.Equal((3, 2), (scenario.Users, scenario.PilotLength));
        Assert.Equal([new(1, 2), new(1, 2), new(-3, 4.5)], scenario.GivenUsers!);
        Assert.StartsWith(
            "study.toml:2: network.users is 8, but area.users_file has 3 users.",
            Assert.Throws<BadInputException>(() => Sample.Load("area.users_file = 'u.csv'\nnetwork.users = 8", files)).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_damaged_sites_file_loads_or_gets_one_plain_line()
    {
        int refused = 0;

        Damage.To(Clean).Holds(csv => refused += Damage.IsRefusedPlainly(() => LoadSites(csv)) ? 1 : 0, 500);

        Assert.InRange(refused, 250, 499);
    }

    private static Study LoadSites(string csv, params string[] sets) =>
        Sample.Load("area.sites_file = 'sites.csv'", [("sites.csv", csv)], sets);
}
