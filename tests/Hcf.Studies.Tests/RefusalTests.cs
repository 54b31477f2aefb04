using CsCheck;

namespace Hcf.Studies.Tests;

public class RefusalTests
{
    [Theory]
    [InlineData("[network]\nuser = 3", 2, "unknown key \"network.user\". Did you mean \"network.users\"?")]
    [InlineData("users = 3", 1, "Did you mean \"network.users\"?")]
    [InlineData("[radio]\nusers = 3", 2, "Did you mean \"network.users\"?")]
    [InlineData("channel.angular_spread = 3", 1, "Did you mean \"channel.angular_spread_deg\"?")]
    [InlineData("[network]\nepochs = 3", 2, "Did you mean \"epochs\"? It belongs above the first table.")]
    [InlineData("weather = 'fine'", 1, "unknown key \"weather\". `hcf init` lists the keys.")]
    [InlineData("\n[netwrk]", 2, "unknown table \"netwrk\". Did you mean \"network\"?")]
    [InlineData("[sweeps]\nnetwork.users = [1]", 2, "Did you mean \"sweep\"?")]
    [InlineData("[[network]]\nusers = 1", 1, "network must be a table of keys, not a list")]
    [InlineData("preset = 'mirco'", 1, "unknown preset \"mirco\". Did you mean \"micro\"?")]
    [InlineData("preset = micro", 1, "Put text in quotes")]
    [InlineData("preset = \u201Cmicro\u201D", 1, "Use straight quotes")]
    [InlineData("area.radius_m = .5", 1, "A number needs a digit on both sides of its point")]
    [InlineData("area.radius_m = 1,5", 1, "Use a decimal point")]
    [InlineData("area.sites_file = \"C:\\data\\sites.csv\"", 1, "Write a path with /")]
    [InlineData("network.users = '8'", 1, "network.users must be a whole number from 1 to 1024, not the text \"8\".")]
    [InlineData("network.users = 8.5", 1, "network.users must be a whole number from 1 to 1024, not 8.5.")]
    [InlineData("network.users = [8, 16]", 1, "network.users must be a whole number from 1 to 1024, not a list.")]
    [InlineData("network.users = true", 1, "not true")]
    [InlineData("network.users = 1025", 1, "1 to 1024, not 1025")]
    [InlineData("network.users = 4294967304", 1, "not 4294967304")]
    [InlineData("seed = 2020-01-01", 1, "not a date")]
    [InlineData("seed = -1", 1, "seed must be a whole number from 0")]
    [InlineData("name = 5", 1, "name must be text in quotes, not 5.")]
    [InlineData("name = ' '", 1, "name is empty")]
    [InlineData("epochs = 100_000_001", 1, "1 to 100000000, not 100000001")]
    [InlineData("[area]\nradius_m = NaN", 2, "radius_m = NaN")]
    [InlineData("radio.user_power_mw = -200", 1, "radio.user_power_mw must be a number from 1e-6")]
    [InlineData("seed = 1\nSeed = 2", 2, "seed is given twice; the first is on line 1")]
    [InlineData("'network.users' = 4\n[network]\nusers = 4", 3, "network.users is given twice")]
    [InlineData("schemes = []", 1, "schemes is an empty list")]
    [InlineData("schemes = ['uplink/mr/full',\n'Uplink/MR/Full']", 2, "schemes lists \"uplink/mr/full\" twice")]
    [InlineData("schemes = ['uplink/mr/ful']", 1, "Did you mean \"uplink/mr/full\"? The nearest of the ")]
    [InlineData("schemes = ['uplink/msme/maxmin']", 1, "are uplink/mmse/max-min, ")]
    [InlineData("radio = { prelog = 'tdd', uplink_share = 0 }", 1, "leaves none for uplink/mr/full to send, so its SE would be 0")]
    [InlineData("radio = { prelog = 'tdd', uplink_share = 0.999 }", 1, "leaves none for downlink/mr/equal to send")]
    [InlineData("architectures = ['cf', 'cf']", 1, "architectures lists \"cf\" twice")]
    [InlineData("architectures = ['hcf_half']", 1, "Did you mean \"hcf-half\"?")]
    [InlineData("architectures = ['custom']", 1, "Set area.sites_file")]
    [InlineData("architectures = ['cf']\narea.sites_file = 'a.csv'", 1, "area.sites_file would not be used")]
    [InlineData("\narea.sites_file = 'a.csv'", 2, "area.sites_file names \"a.csv\", and there is no such file")]
    [InlineData("\nnetwork.central_share = 0.3", 2, "0.3 leaves 89.6 of 128 antennas for 4-antenna eAPs. Try 0.28125 or 0.3125.")]
    [InlineData("network.antennas = 130", 1, "\"cf\" leaves 130 of 130 antennas for 4-antenna eAPs. Try 128 or 144,")]
    [InlineData("\nnetwork.ap_antennas = 64", 2, "\"hcf\" leaves 96 of 128 antennas for 64-antenna eAPs. Try 256,")]
    [InlineData("network.antennas = 4112", 1, "4112 antennas on the cBS of \"cellular\", and the limit for a site is 4096")]
    [InlineData("architectures = ['cf']\nnetwork.antennas = 16388", 2, "4097 sites in \"cf\", and the limit is 4096")]
    [InlineData("radio.pilot_length = 200", 1, "radio.pilot_length 200 leaves no data symbols in radio.coherence_block 200")]
    [InlineData("\nnetwork.users = 400", 2, "radio.pilot_length 200, the default with network.users 400,")]
    [InlineData("schemes = ['uplink/local-mr/full']\nblocks = 1", 2, "uplink/local-mr/full averages over blocks and needs at least ")]
    [InlineData("fidelity = 'signal'\nradio.uplink_share = 0", 2, "leaves none for uplink/mr/full")]
    [InlineData("fronthaul.link_gbps = 0", 1, "fronthaul.link_gbps must be a number from 1e-6")]
    [InlineData("fronthaul.loss = 1.5", 1, "fronthaul.loss must be a number from 0 to 1, not 1.5")]
    [InlineData("fronthaul.mtu = 10", 1, "fronthaul.mtu must be a whole number from 17")]
    [InlineData("fronthaul.mtu = 19", 1, "one sample at 16 bits. Use at least 20.")]
    [InlineData("[fronthaul]\ncodec = 'bfp'\nbits = 9\nmtu = 43", 4, "one group of 12 samples at 9 bits. Use at least 44.")]
    [InlineData("fronthaul.codec = 'mp3'", 1, "unknown fronthaul.codec \"mp3\". Choose from lloyd-max, bfp or oran-bfp.")]
    [InlineData("fronthaul.bits = 0", 1, "from 1 to 16, not 0")]
    [InlineData("fronthaul.bits = 17", 1, "from 1 to 16, not 17")]
    [InlineData("[fronthaul]\ncodec = 'bfp'\nbits = 1", 3, "too few for the codec \"bfp\"")]
    [InlineData("[sweep]\nnetwork.user = [4]", 2, "Did you mean \"network.users\"?")]
    [InlineData("[sweep]\nnetwork.users = 4", 2, "the sweep of network.users must be a list")]
    [InlineData("[sweep]\nnetwork.users = []", 2, "network.users is an empty list")]
    [InlineData("[sweep]\nnetwork.users = [8, 8.0]", 2, "network.users lists 8 twice")]
    [InlineData("[sweep]\nnetwork.users = [\n4,\n0]", 4, "network.users must be a whole number")]
    [InlineData("[sweep]\nepochs = [1, 2]", 2, "epochs cannot be swept")]
    [InlineData("preset = 'city'\nchannel.speed_kmh = 3", 2, "LOS component. Set channel.fading to \"rayleigh\", or channel.speed_kmh")]
    [InlineData("schemes = 'uplink/stream-mmse/full'\nchannel.speed_kmh = 3", 2, "stream-mmse/full is not derived for moving users")]
    [InlineData("schemes = 'downlink/mr/sum-se'\nradio.central_phase_error_deg = 3", 2, "or set radio.central_phase_error_deg to 0.")]
    [InlineData("sweep.channel.speed_kmh = [\n290,\n291]", 3, "is 291. At 1900 MHz, this gives 1.01 Doppler cycles in the 1.96 ms from")]
    [InlineData("channel.speed_kmh = 100\nfronthaul.precoder_delay_us = 4040", 1,
        "Use at most 94.73 km/h, or shorten radio.coherence_time_ms or fronthaul.precoder_delay_us.")]
    [InlineData("radio.pilot_length = 50\n[sweep]\nradio.coherence_block = [\n100,\n50]", 5,
        "The sweep point is radio.coherence_block = 50.")]
    public void A_bad_study_is_refused_with_its_line_and_cause(string toml, int line, string cause)
    {
        string message = Sample.Refusal(toml);

        Assert.StartsWith($"study.toml:{line}: ", message, StringComparison.Ordinal);
        Assert.Contains(cause, message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("epochs=0", "epochs must be a whole number from 1 to 100000000, not 0.")]
    [InlineData("seed=soon", "not the text \"soon\"")]
    [InlineData("epochs", "--set takes KEY=VALUE")]
    [InlineData("epochs=", "--set takes KEY=VALUE")]
    [InlineData("=3", "--set takes KEY=VALUE")]
    [InlineData("epochs=1\nseed=2", "epochs must be a whole number")]
    [InlineData("network.user=3", "Did you mean \"network.users\"?")]
    [InlineData("radio.coherence_block=10", "radio.pilot_length 10 leaves no data symbols")]
    public void A_bad_override_is_blamed_on_the_command_line(string set, string cause)
    {
        string message = Sample.Refusal("radio.pilot_length = 10", set);

        Assert.StartsWith("command line: ", message, StringComparison.Ordinal);
        Assert.Contains(cause, message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("nan")]
    [InlineData("inf")]
    [InlineData("-inf")]
    [InlineData("1e300")]
    [InlineData("-100")]
    public void No_key_takes_a_number_that_is_not_finite_and_sane(string number) => Assert.All(
        Keys.All, key => Assert.StartsWith($"study.toml:1: {key} must be ", Sample.Refusal($"{key} = {number}"), StringComparison.Ordinal));

    [Fact]
    public void A_misspelt_built_in_study_is_suggested() => Assert.Contains(
        "Did you mean \"paper-micro\"?",
        Assert.Throws<BadInputException>(() => StudyLoader.Load("paper_micro", [])).Message,
        StringComparison.Ordinal);

    [Fact]
    public void A_case_that_would_not_fit_in_memory_is_refused_with_the_limit()
    {
        string message = Assert.Throws<BadInputException>(() => StudyLoader.Load("paper", [], memoryBytes: 1000)).Message;

        Assert.Matches("needs [0-9.]+ [kM]B of memory for one worker, and the limit here is 1 kB", message);
    }

    [Fact]
    public void Long_pilots_count_towards_the_memory_of_signal_fidelity()
    {
        // The 4096 pilot sequences alone take 268 MB.
        string[] sets = ["network.antennas=4", "architectures=cf", "blocks=1", "radio.pilot_length=4096", "radio.coherence_block=4200"];

        Assert.Single(StudyLoader.Load("micro", sets, memoryBytes: 250_000_000).Cases);
        Assert.Throws<BadInputException>(() => StudyLoader.Load("micro", [.. sets, "fidelity=signal"], memoryBytes: 250_000_000));
    }

    [Fact]
    public void A_damaged_study_loads_or_gets_one_plain_line()
    {
        string valid = StudyLoader.Load("paper", ["sweep.fronthaul.bits=[4,8]"]).ToToml();
        int refused = 0;

        Damage.To(valid).Holds(toml => refused += Damage.IsRefusedPlainly(() => Sample.Load(toml)) ? 1 : 0, 600);

        Assert.InRange(refused, 300, 599);
    }

    [Fact]
    public void A_damaged_override_loads_or_gets_one_plain_line()
    {
        int refused = 0;

        Gen.OneOf("sweep.\"fronthaul.bits\"=[4,8]", "fronthaul={bits=4}", "name='a b'", "schemes=[uplink/mr/full]").SelectMany(Damage.To)
            .Holds(set => refused += Damage.IsRefusedPlainly(() => StudyLoader.Load("micro", [set])) ? 1 : 0, 600);

        Assert.InRange(refused, 300, 599);
    }
}
