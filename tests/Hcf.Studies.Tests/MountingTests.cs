using Hcf.Radio;

namespace Hcf.Studies.Tests;

/// <summary>Heights, azimuths and rows, from keys and from files.</summary>
public class MountingTests
{
    private const string Both = "area = { sites_file = 's.csv', users_file = 'u.csv' }\n";

    private static readonly (string, string)[] Files =
    [
        ("s.csv", "name,x_m,y_m,antennas,height_m,azimuth_deg,rows\nroof,0,0,12,11.5,0,3\nlamp,0,0,4,,,"),
        ("u.csv", "x_m,y_m,height_m\n0,10,\n-6,0,4"),
    ];

    [Fact]
    public void The_columns_of_both_files_reach_the_network_also_after_being_stored()
    {
        Case loaded = Sample.Load(Both + "preset = 'street'", Files).Cases.Single();

        Assert.All([loaded, CaseText.Read(CaseText.Write(loaded))], @case =>
        {
            (Site roof, Site lamp) = (@case.Scenario.Drop(1, 0).Sites[0], @case.Scenario.Drop(1, 0).Sites[1]);
            Assert.Equal((3, 2), (roof.Rows, lamp.Rows));
            Assert.Equal([0, 90, 90, 180], roof.AngleDeg.Concat(lamp.AngleDeg).Select(angle => Math.Round(angle, 9)));
            // atan(10/10), atan(7.5/6), atan(8.5/10) and atan(6/6).
            Near.Equal([-45, -51.3402, -40.3645, -45], [.. roof.ElevationDeg!, .. lamp.ElevationDeg!], 1e-5);
        });
    }

    [Fact]
    public void A_study_with_only_the_older_keys_keeps_its_samples_and_is_told_how_to_use_the_columns()
    {
        Study study = Sample.Load(Both, Files);
        Study without = Sample.Load(Both, [("s.csv", "name,x_m,y_m,antennas\nroof,0,0,12\nlamp,0,0,4"), ("u.csv", "x_m,y_m\n0,10\n-6,0")]);

        Sample.AssertSameCases(without, study);
        Assert.Equal(2, Sample.Warnings(study).Count(warning => warning.Contains("are read only with", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("network.ap_rows = 3", "network.ap_rows is 3, which does not divide the 4 antennas of an access point", "Try 2 or 4")]
    [InlineData("preset = 'street'\nsweep.network.central_rows = [4, 5]", "is 5, which does not divide the 128 antennas of the cBS")]
    [InlineData("preset = 'factory'\nchannel.ap_height_m = 1.2", "\"inf-sh\" needs sites that are higher than their users")]
    [InlineData("preset = 'street'\nchannel.user_height_m = 30", "\"uma\" needs sites that are no lower", "channel.central_height_m")]
    [InlineData("preset = 'street'\nchannel.user_height_m = 1", "more than 1 m high")]
    public void Values_that_do_not_suit_a_path_loss_model_or_an_array_are_refused(string toml, params string[] mentions) =>
        Assert.All(mentions, mention => Assert.Contains(mention, Sample.Refusal(toml), StringComparison.Ordinal));

    [Theory]
    [InlineData("name,x_m,y_m,rows\na,0,0,3", "rows in s.csv is 3, which does not divide the 4 antennas of site 0 (a)")]
    [InlineData("name,x_m,y_m,height_m\na,0,0,8\nb,9,0,1.2", "Change height_m of site 1 (b) in s.csv")]
    public void A_site_of_a_file_is_refused_by_its_name(string sites, string mention) => Assert.Contains(
        mention,
        Assert.Throws<BadInputException>(() => Sample.Load("preset = 'factory'\narea.sites_file = 's.csv'", [("s.csv", sites)])).Message,
        StringComparison.Ordinal);

    [Theory]
    [InlineData("", null)]
    [InlineData("channel.shadowing_db = 'standard'", null)]
    [InlineData("channel.shadowing_db = 4", 4.0)]
    public void A_standard_path_loss_model_has_its_own_shadowing_unless_that_is_given(string toml, double? shadowingDb)
    {
        Study study = Sample.Load($"channel.path_loss = 'inf-sh'\n{toml}");

        Assert.Equal(shadowingDb, CaseText.Read(CaseText.Write(study.Cases[0])).Scenario.StandardShadowingDb);
        Sample.AssertSameCases(study, Sample.Load(study.ToToml()));
    }
}
