using Hcf.Radio;

namespace Hcf.Studies.Tests;

public class LinksTests
{
    private const string Toml = "area.links_file = 'l.csv'\narea.sites_file = 's.csv'\nchannel.elevation_spread_deg = 5\n";
    private const string Sites = "name,x_m,y_m,role\ntower,0,0,cbs\ngate,100,0,\n";
    private const string Header = "site,user,gain_db,angle_deg,elevation_deg,k_factor_db\n";
    private const string Links = Header + "tower,ann,-90,20,-5,7\ntower,bob,-101.5,-70,-2,\ngate,bob,-95,130,-9,\n";
    private const double None = double.NegativeInfinity;

    [Theory]
    [InlineData(Links)]
    [InlineData(Header + "0,0,-90,20,-5,7\n1,1,-95,130,-9,NaN\n0,1,-101.5,-70,-2,-inf\n1,0,-inf,,,\n")]
    [InlineData(Header + "0.0e+00,0.0,-90,20,-5,7\n0,1,-101.5,-70,-2,\n1,1,-95,130,-9,\n1,0,,,,\n")]
    [InlineData(Header + "tow\u200Ber,a b,-90,20,-5,7\ntower,c,-101.5,-70,-2,\ngate\uFEFF,c,-95,130,-9,\ngate,a\u00A0b,,,,")]
    [InlineData("\ufeffK (dB);Gain [dB];RX;TX;Angle (deg);Elevation\r\n" +
        "7;\u221290;a;tower;20;-5\r\n;-101,5;b;tower;-70;-2\r\n;-95;b;gate;130;-9")]
    public void Its_rows_are_the_epochs_network_also_after_being_stored(string links)
    {
        Study study = Load(links);

        Assert.Empty(Sample.Warnings(study));
        Assert.All([study.Cases.Single(), CaseText.Read(CaseText.Write(study.Cases[0]))], @case =>
        {
            IReadOnlyList<Site> sites = @case.Scenario.Drop(1, 17).Sites;
            Assert.Equal([-90, -101.5, None, -95], Rounded(sites.SelectMany(site => site.GainDb)));
            Assert.Equal([7, None, None, None], Rounded(sites.SelectMany(site => site.KFactorDb!)));
            Assert.Equal([20, -70, 130], Rounded([.. sites[0].AngleDeg, sites[1].AngleDeg[1]]));
            Assert.Equal([-5, -2, -9], Rounded([.. sites[0].ElevationDeg!, sites[1].ElevationDeg![1]]));
            Assert.Equal(study.Cases[0].Settings(), @case.Settings());
        });
    }

    [Fact]
    public void An_epoch_column_gives_one_drop_after_another()
    {
        Study study = Load("epoch,site,user,gain_db,angle_deg\n1,0,0,-91,0\n0,0,0,-90,0\n2,1,0,-92,0\n2,0,0,-93,0");

        Assert.Equal(3, study.Epochs);
        Assert.Equal(
            [-90, -91, -93, -90], Rounded(Enumerable.Range(0, 4).Select(e => study.Cases[0].Scenario.Drop(1, e).Sites[0].GainDb[0])));
    }

    [Fact]
    public void Angles_that_it_lacks_come_from_the_places()
    {
        Study study = Sample.Load(
            Toml + "area.users_file = 'u.csv'",
            [("l.csv", "site,user,gain_db\ntower,ann,-90\ngate,ann,-80"), ("s.csv", Sites), ("u.csv", "name,x_m,y_m\nann,100,100")]);

        Assert.Empty(Sample.Warnings(study));
        Assert.Equal([45, 90], Rounded(study.Cases[0].Scenario.Drop(1, 0).Sites.Select(site => site.AngleDeg[0])));
    }

    [Fact]
    public void Other_gains_are_other_physics() =>
        Assert.NotEqual(
            Load(Links).Cases[0].Settings(), Load(Links.Replace("-95", "-95.001", StringComparison.Ordinal)).Cases[0].Settings());

    [Theory]
    [InlineData(Links + "gate,bob,-99,0,0,", "l.csv:5: the link from site \"gate\" to user \"bob\" is given twice")]
    [InlineData(Links + "gaet,ann,-99,0,0,", "l.csv:5:", "\"gaet\", which is unknown", "Did you mean \"gate\"?")]
    [InlineData("site,user,gain_db\n1,0,-90\n2,0,-90", "l.csv:3:", "has 2 sites, numbered from 0 to 1")]
    [InlineData("site,user,gain_db\n0,0,3.2e-10", "l.csv:2:", "It looks linear")]
    [InlineData("site,user,gain_db\n0,0,95", "If it is a loss, negate it")]
    [InlineData("site,user,path_loss_db\n0,0,95", "is a loss, and gain_db is needed")]
    [InlineData("site,user,gain_db\n0,0,-inf", "no user is served")]
    [InlineData("site,user,gain_db\n0,,-90", "user in row 2 is empty")]
    [InlineData("site,user,gain_db", "there are no links")]
    [InlineData("site,gain_db\n0,-90", "user")]
    [InlineData(Links + "gate,ann,-99,,0,", "angle_deg is empty in row 5")]
    [InlineData(Links + "gate,ann,-99,0,120,", "elevation_deg", "120")]
    public void A_bad_file_is_refused_with_its_cause(string links, params string[] mentions)
    {
        string message = Assert.Throws<BadInputException>(() => Load(links)).Message;
        Assert.All(mentions, mention => Assert.Contains(mention, message, StringComparison.Ordinal));
    }

    [Fact]
    public void A_file_past_the_limit_is_refused() => Assert.Contains(
        $"the limit is {Limits.Links}",
        Assert.Throws<BadInputException>(() => Load("site,user,gain_db" + string.Concat(Enumerable.Repeat("\n0,0,-90", Limits.Links + 1))))
            .Message,
        StringComparison.Ordinal);

    [Theory]
    [InlineData(Links, "channel.fading=rayleigh", "k_factor_db of the links is ignored")]
    [InlineData(Links, "channel.elevation_spread_deg=none", "elevation_deg of the links is ignored")]
    [InlineData(Links, "channel.path_loss=uma", "no effect with the gains of a links file")]
    [InlineData("site,user,gain_db\n0,0,-90\n1,0,-90", "seed=1", "the links have no angle_deg")]
    [InlineData(Header + "0,0,-90,0,0,", "seed=1", "no link has site \"gate\"")]
    [InlineData(Header + "0,0,-90,0,0,\n1,2,-90,0,0,", "seed=1", "there is no path to user 1")]
    [InlineData(Header + "0,0,-9,0,0,\n1,0,-9,0,0,", "seed=1", "not relative to the noise")]
    [InlineData(Links + "gate,Ann,-99,0,0,", "seed=1", "\"ann\" and \"Ann\" are taken as different users")]
    [InlineData(Header + "0,1,-90,0,0,\n1,2,-90,0,0,", "seed=1", "the users' numbers start at 1, so the network has only the 2 users")]
    [InlineData(Links + "gate,ann,NaN,,,", "seed=1", "gain_db is NaN or similar in 1 row, first \"NaN\" in row 5")]
    [InlineData(Links + "gate,ann,#N/A,,,", "seed=1", "first \"#N/A\" in row 5. This is read as no path")]
    [InlineData(Links + "gate,eve,-250,0,0,", "seed=1", "user \"eve\" is more than 30 dB below the noise at every site")]
    [InlineData(Header + "0,0,-90,0,0,high\n1,0,-90,0,0,low", "seed=1", "not read: k_factor_db. There is no number in k_factor_db.")]
    [InlineData("delay," + Header + "5,0,0,-90,0,0,\n5,1,0,-90,0,0,", "seed=1", "delay")]
    [InlineData("epoch," + Header + "0,0,0,-90,0,0,\n1,1,0,-90,0,0,", "epochs=50", "epochs are repeated")]
    public void A_suspicious_file_gets_one_warning(string links, string set, string cause) =>
        Assert.Contains(cause, Assert.Single(Sample.Warnings(Load(links, set))), StringComparison.Ordinal);

    /// <summary>A user sends 23 dBm, and the noise of 5 MHz with a figure of 9 dB is −98 dBm. So −151 dB is an SNR of −30 dB.</summary>
    [Theory]
    [InlineData(-150.9, false)]
    [InlineData(-151.1, true)]
    public void A_user_is_far_below_the_noise_by_the_strongest_site(double gainDb, bool isWarnedOf) => Assert.Equal(
        isWarnedOf ? 1 : 0, Sample.Warnings(Load($"{Links}gate,eve,-250,0,0,\ntower,eve,{ValueText.Plain(gainDb)},0,0,")).Length);

    [Theory]
    [InlineData("1", "0", "0", "1", "taken as names: site 0 is its row 1, counted from 0, and not its row 0")]
    [InlineData("1", "0", "0.0", "1.0", "taken as rows: site 0 is its row 0, counted from 0, and not its row 1")]
    [InlineData("0", "1", "0", "1", null)]
    [InlineData("1", "2", "1", "2", null)]
    [InlineData("North\u00A0gate", "a  b", "North gate", "a\u202Fb", null)]
    public void Labels_that_fit_as_names_and_as_other_rows_get_a_warning(string first, string second, string a, string b, string? warning)
    {
        string places = $",x_m,y_m\n{first},0,0\n{second},50,0";

        string[] warnings = Sample.Warnings(Sample.Load(
            Toml + "area.users_file = 'u.csv'",
            [("l.csv", $"site,user,gain_db\n{a},{a},-90\n{b},{b},-90"), ("s.csv", places), ("u.csv", places)]));

        Assert.Equal(warning is null ? 0 : 2, warnings.Length);
        Assert.All(
            warnings.Zip(["site", "user"]),
            each => Assert.Contains(warning!.Replace("site", each.Second, StringComparison.Ordinal), each.First, StringComparison.Ordinal));
    }

    [Fact]
    public void A_name_that_differs_only_in_how_its_accent_is_stored_is_refused_with_that_cause() => Assert.Contains(
        "stores accents as separate characters",
        Assert.Throws<BadInputException>(() => Sample.Load(
            Toml, [("l.csv", "site,user,gain_db\nCafe\u0301,0,-90"), ("s.csv", "name,x_m,y_m\nCaf\u00E9,0,0")])).Message,
        StringComparison.Ordinal);

    [Fact]
    public void A_damaged_file_reads_or_gets_one_plain_line()
    {
        int refused = 0;
        Damage.To(Links).Holds(text => refused += Damage.IsRefusedPlainly(() => Load(text)) ? 1 : 0, 300);
        Assert.InRange(refused, 100, 299);
    }

    private static Study Load(string links, params string[] sets) => Sample.Load(Toml, [("l.csv", links), ("s.csv", Sites)], sets);

    private static double[] Rounded(IEnumerable<double> values) => [.. values.Select(value => Math.Round(value, 9))];
}
