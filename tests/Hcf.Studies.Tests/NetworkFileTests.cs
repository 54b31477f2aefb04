using System.Numerics;
using System.Text.Json.Nodes;
using CsCheck;
using Hcf.Radio;

namespace Hcf.Studies.Tests;

public sealed class NetworkFileTests : IDisposable
{
    private const string Small = """
        {"user_power_mw": 200, "noise_dbm": -98, "coherence_block": 200,
         "pilot_length": 1, "pilots": [0, 0], "angular_spread_deg": 30,
         "sites": [
          {"role": "cbs", "antennas": 2, "power_mw": 100, "gain_db": [-100, -110], "angle_deg": [5, 6], "observation": [[[1, 2], [3, 4]]]},
          {"antennas": 1, "power_mw": 50, "gain_db": [-120, -90], "angle_deg": [7, 8], "serves": [1], "observation": [[[5, 6]]]}]}
        """;

    private readonly Scratch _scratch = new();

    public static TheoryData<string> Vectors =>
    [
        .. Directory.GetFiles(Checkout.PathOf("tests", "vectors"), "*.expected.json")
            .Select(path => Path.GetFileName(path).Replace(".expected", "", StringComparison.Ordinal)),
    ];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Each_key_reaches_its_own_property()
    {
        Network network = Read(Small);

        Assert.Equal(
            (200.0, -98.0, 200, 1, 30.0),
            (network.UserPowerMw, network.NoiseDbm, network.CoherenceBlock, network.PilotLength, network.AngularSpreadDeg));
        Assert.Equal([(2, 100.0, true), (1, 50.0, false)], network.Sites.Select(site => (site.Antennas, site.PowerMw, site.IsCentral)));
        Assert.Equal([-120, -90, 7, 8], network.Sites[1].GainDb.Concat(network.Sites[1].AngleDeg));
        Assert.Equal([new Complex(1, 2), new Complex(3, 4)], network.Sites[0].Observation![0]);
        Assert.Equal([null, [1]], network.Sites.Select(site => site.Serves));
    }

    [Theory]
    [MemberData(nameof(Vectors))]
    public void A_known_network_is_written_as_it_was_read(string name)
    {
        string path = Checkout.PathOf("tests", "vectors", name);

        JsonObject written = JsonNode.Parse(Written(OneNetwork.Read(path)))!.AsObject();

        Assert.True(written.Remove("seed") && written.Remove("epoch"));
        Assert.All(written["sites"]!.AsArray(), site => Assert.True(site!.AsObject().Remove("role")));
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(File.ReadAllText(path)), written));
    }

    [Fact]
    public void Speeds_delays_and_phase_errors_are_written_as_they_were_read()
    {
        Network network = Read(Written(OneNetwork.Read(Checkout.PathOf("tests", "vectors", "drift", "both-clustered.json"))));

        Assert.Equal([0, 33.6, 62.7, 43.0, 58.8, 17.4], network.SpeedKmh);
        Assert.Equal((1900, 3, 453.1), (network.CarrierMhz, network.CoherenceTimeMs, network.PrecoderDelayUs));
        Assert.Contains(network.Sites, site => site.PhaseErrorDeg > 0);
    }

    [Fact]
    public void Numbers_read_back_bit_for_bit()
    {
        Network start = Read(Small);
        Gen.Select(Gen.Double[-400, 0].Array[2], Gen.Double[-1e-20, 1e-20].Array[2], Gen.Long[0, long.MaxValue]).Holds(drawn =>
        {
            (double[] gains, double[] angles, long seed) = drawn;
            Network read = Read(
                Written(start with { Seed = seed, Epoch = 77, AngularSpreadDeg = null, Sites = [new(3, 0.1, gains, angles)] }));
            Assert.Equal((seed, 77L, (double?)null), (read.Seed, read.Epoch, read.AngularSpreadDeg));
            Assert.Equal([.. gains, .. angles], read.Sites[0].GainDb.Concat(read.Sites[0].AngleDeg));
        });
    }

    [Fact]
    public void Letter_case_comments_and_whole_floats_change_nothing() => Assert.Equal(
        Written(Read(Small)),
        Written(Read("// from MATLAB\r\n" +
            Small.ToUpperInvariant().Replace("[0, 0]", "[0.0, 0e0,], \"seed\": null", StringComparison.Ordinal))));

    [Theory]
    [InlineData("\"noise_dbm\": -98,", "", 1, "the file lacks the key noise_dbm")]
    [InlineData("noise_dbm", "noise_db", 1, "unknown key \"noise_db\". Did you mean \"noise_dbm\"?")]
    [InlineData("serves", "serve", 5, "sites[1] has the unknown key \"serve\". Did you mean \"serves\"?")]
    [InlineData("-98,", "-98, \"Noise_dBm\": -90,", 1, "noise_dbm is given twice")]
    [InlineData("-98", "NaN", 1, "noise_dbm must be a number from -250 to 100, not NaN")]
    [InlineData("-120", "Infinity", 5, "sites[1].gain_db[0] must be a number from -600 to 300, not Infinity")]
    [InlineData("-120", "1e-12", 5, "sites[1].gain_db[0] is 1e-12, which looks like a linear gain. Give it in dB: -120.")]
    [InlineData("-98", "null", 1, "noise_dbm must be a number from -250 to 100, not null")]
    [InlineData("-98", "1e999", 1, "noise_dbm must be a number from -250 to 100, not 1e999")]
    [InlineData("-98", "\"-98\"", 1, "not the text \"-98\"")]
    [InlineData(": 50", ": -50", 5, "sites[1].power_mw must be a number from 1e-6")]
    [InlineData("\"antennas\": 1", "\"antennas\": 4097", 5, "sites[1].antennas must be a whole number from 1 to 4096, not 4097")]
    [InlineData("\"pilot_length\": 1", "\"pilot_length\": 200", 2, "pilot_length 200 leaves no data symbols")]
    [InlineData("[0, 0]", "[0, 1]", 2, "pilots[1] must be a whole number from 0 to 0, not 1")]
    [InlineData("[0, 0]", "[]", 2, "pilots is empty")]
    [InlineData("\"angular_spread_deg\": 30,", "", 1, "Give it, or \"correlation\": \"none\"")]
    [InlineData("\"angular_spread_deg\": 30", "\"correlation\": \"non\"", 2, "Did you mean \"none\"?")]
    [InlineData("[-120, -90]", "[-120]", 5, "sites[1].gain_db has 1 item, and it needs 2: one for each user")]
    [InlineData("[-120, -90]", "[120, 90]", 5, "sites[1].gain_db[0] is 120, which puts the user 242 dB above the noise")]
    [InlineData("[7, 8]", "[7, null]", 5, "sites[1].angle_deg[1] must be a number")]
    [InlineData("[1],", "[2],", 5, "sites[1].serves[0] must be a whole number from 0 to 1")]
    [InlineData("[1],", "[1, 1],", 5, "sites[1].serves lists user 1 twice")]
    [InlineData("[[[5, 6]]]", "[[[5, 6]], [[5, 6]]]", 5, "sites[1].observation has 2 items, and it needs 1: one for each pilot")]
    [InlineData("[[1, 2], [3, 4]]", "[[1, 2]]", 4, "sites[0].observation[0] has 1 item, and it needs 2: one for each antenna")]
    [InlineData("[[[5, 6]]]", "[[5]]", 5, "sites[1].observation[0][0] must be a list")]
    [InlineData(", \"observation\": [[[5, 6]]]", "", 5, "sites[0] has an observation, and sites[1] has none")]
    [InlineData("{\"antennas\": 1", "{\"cell\": -1, \"antennas\": 1", 5, "sites[1].cell must be a whole number from 0")]
    [InlineData("\"cbs\"", "\"hub\"", 4, "unknown sites[0].role \"hub\"")]
    [InlineData("]}]}", "]}", 5, "not valid JSON")]
    [InlineData("\"noise_dbm\"", "\"speed_kmh\": [1, 2, 3], \"noise_dbm\"", 1, "speed_kmh has 3")]
    [InlineData("\"noise_dbm\"", "\"speed_kmh\": -1, \"noise_dbm\"", 1, "speed_kmh must be a number from 0 to 1000")]
    [InlineData("{\"antennas\": 1", "{\"phase_error_deg\": 46, \"antennas\": 1", 5, "phase_error_deg must be a number from 0 to 45")]
    public void A_bad_network_is_refused_with_its_line_and_key(string part, string replacement, int line, string cause)
    {
        string message = Assert.Throws<BadInputException>(() => Read(Small.Replace(part, replacement, StringComparison.Ordinal))).Message;

        Assert.Contains($"network.json:{line}: ", message, StringComparison.Ordinal);
        Assert.Contains(cause, message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("null")]
    [InlineData("-Infinity")]
    [InlineData("-Inf")]
    [InlineData("\"-Inf\"")]
    public void No_path_has_no_direction_and_is_written_as_null(string word)
    {
        Network network = Read(Small.Replace("-120", word, StringComparison.Ordinal).Replace("[7,", "[null,", StringComparison.Ordinal));

        Assert.Equal([double.NegativeInfinity, -90], network.Sites[1].GainDb);
        Assert.Contains("\"gain_db\": [null, -90]", Written(network), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(-98, "[0.002, 0]", "look like linear gains or path losses")]
    [InlineData(-98, "[60, 70]", "look like linear gains or path losses")]
    [InlineData(-98, "[0, -100]", "gain_db[0] is 0, so the received power is at least the transmitted power")]
    [InlineData(98, "[-100, -110]", "the strongest user is received 174 dB below the noise")]
    [InlineData(3e-13, "[-100, -110]", "looks like a linear power")]
    [InlineData(0, "[12, 3]", null)]
    public void Gains_and_noise_that_cannot_be_in_dB_are_refused_or_get_a_warning(double noiseDbm, string gains, string? message)
    {
        // As MATLAB writes it: a list of one site is that site.
        string json = $$$"""
            {"user_power_mw": 200, "noise_dbm": {{{noiseDbm}}}, "coherence_block": 200, "pilot_length": 1, "pilots": [0, 0],
             "correlation": "none", "sites": {"name": "Roof", "antennas": 2, "power_mw": 100, "gain_db": {{{gains}}}}}
            """;
        List<string> said = [];
        Exception? refusal = Record.Exception(() => OneNetwork.Read(_scratch.Write("network.json", json), said.Add));

        Assert.Equal(message?.StartsWith("look", StringComparison.Ordinal) == true, refusal is BadInputException);
        Assert.Contains(message ?? "nothing", refusal?.Message ?? said.SingleOrDefault("nothing"), StringComparison.Ordinal);
    }

    [Fact]
    public void Angles_in_radians_get_a_warning()
    {
        Network drop = new Scenario().Drop(1, 0);
        Network radians = drop with
        {
            Sites = [.. drop.Sites.Select(site => site with { AngleDeg = [.. site.AngleDeg.Select(double.DegreesToRadians)] })],
        };
        List<string> said = [];

        Array.ForEach([drop, radians], network => OneNetwork.Read(_scratch.Write("network.json", Written(network)), said.Add));

        Assert.Contains("look like radians", Assert.Single(said), StringComparison.Ordinal);
    }

    [Fact]
    public void Too_many_users_are_refused_with_the_limit() => Assert.Contains(
        "pilots has 1025 users, and the limit is 1024",
        Assert.Throws<BadInputException>(
            () => Read(Small.Replace("0, 0", string.Join(',', new int[1025]), StringComparison.Ordinal))).Message,
        StringComparison.Ordinal);

    [Fact]
    public void A_damaged_network_reads_or_gets_one_plain_line()
    {
        int refused = 0;

        Damage.To(Small).Holds(json => refused += Damage.IsRefusedPlainly(() => Read(json)) ? 1 : 0, 1000);

        Assert.InRange(refused, 500, 999);
    }

    [Theory]
    [InlineData("book-all-serve.json", null, 20)]
    [InlineData("book-all-serve.json", "7", 7)]
    [InlineData("one-user.json", "7", 1)]
    public void An_observation_is_one_block_and_otherwise_blocks_are_drawn(string name, string? asked, int blocks) =>
        Assert.Equal(blocks, OneNetwork.Load(Checkout.PathOf("tests", "vectors", name), [], asked).Blocks);

    [Fact]
    public void A_scheme_that_averages_over_blocks_gets_ten_times_its_minimum_and_is_refused_with_too_few()
    {
        string[] local = ["uplink/mr/full", "uplink/local-mmse/full"];
        int least = Scheme.Find(local[1])!.MinimumBlocks;
        string drawn = Checkout.PathOf("tests", "vectors", "book-all-serve.json");
        string Refusal(string path, string? blocks) =>
            Assert.Throws<BadInputException>(() => OneNetwork.Load(path, local, blocks)).Message;

        Assert.Equal(10 * least, OneNetwork.Load(drawn, local, null).Blocks);
        Assert.Contains($"needs at least {least}, but --blocks is 1", Refusal(drawn, "1"), StringComparison.Ordinal);
        Assert.Contains("an observation is one block", Refusal(_scratch.Write("n.json", Small), "1000"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("square", "network.clustering=user-centric")]
    [InlineData("micro", "area.radius_m=2", "channel.shadowing_db=20")]
    [InlineData("macro", "area.radius_m=1e6", "channel.shadowing_db=30", "channel.correlation=none")]
    public void A_dropped_network_gives_the_same_results_after_being_written(string preset, params string[] sets)
    {
        Case hcf = StudyLoader.Load(preset, ["architectures=hcf", "schemes=[uplink/mr/full, downlink/mr/equal]", .. sets]).Cases[0];
        Network dropped = hcf.Scenario.Drop(seed: 5, epoch: 3);

        Network read = Read(Written(dropped));

        Assert.Equal(dropped.Evaluate(hcf.Schemes, 2).SelectMany(r => r.Se), read.Evaluate(hcf.Schemes, 2).SelectMany(r => r.Se));
    }

    private static string Written(Network network)
    {
        using StringWriter text = new();
        NetworkFile.Write(network, text);
        return text.ToString();
    }

    private Network Read(string json) => OneNetwork.Read(_scratch.Write("network.json", json));
}
