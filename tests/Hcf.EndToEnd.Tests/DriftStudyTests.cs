using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Hcf.EndToEnd.Tests;

/// <summary>Moving users and phase errors in studies, in network files and in their commands.</summary>
public sealed partial class DriftStudyTests : IDisposable
{
    private const string Users = "name,x_m,y_m,Speed (km/h)\ncar,100,0,50\nbench,0,200,0\nwalker,-150,30,\ntram,20,-90,35.5";

    private static readonly string[] Schemes =
        ["downlink/mr/max-min", "downlink/mmse/fractional", "downlink/local-mmse/equal", "uplink/mmse/full", "uplink/local-mmse/max-min"];

    private readonly RuleStudy _study = new();

    public void Dispose() => _study.Dispose();

    [Theory]
    [InlineData("area.users_file = 'users.csv'", "[50,0,5,35.5]")]
    [InlineData("area = { shape = 'hexagon', cells = 7 }\nnetwork.cooperation = 'border'\nnetwork.users = 4", "5")]
    public void An_inspected_network_with_its_round_trip_gives_the_runs_samples(string keys, string speeds)
    {
        _study.Scratch.Write("users.csv", Users);
        _study.Scratch.Write("study.toml", $$"""
            epochs = 1
            blocks = 10
            architectures = "hcf"
            schemes = {{JsonSerializer.Serialize(Schemes)}}
            network.antennas = 16
            channel = { speed_kmh = 5, carrier_mhz = 3500 }
            radio = { coherence_time_ms = 3, phase_error_deg = 20, central_phase_error_deg = 5 }
            fronthaul = { topology = "tree", link_gbps = 2.5, precoder_delay_us = 150 }
            {{keys}}
            """);
        _study.Run().Succeeded();
        Finished inspected = _study.Read("inspect", "--case", "0", "--epoch", "0").Succeeded();
        JsonNode network = JsonNode.Parse(inspected.Output)!;
        double roundTripUs = SmallStudy.Number(RoundTrip().Match(inspected.Error).Groups[1].Value);
        JsonElement Evaluate() => JsonDocument.Parse(HcfProcess.Run(
            ["eval", _study.Scratch.Write("net.json", network.ToJsonString()), "--blocks", "10", "--scheme", string.Join(',', Schemes)])
            .Succeeded().Output).RootElement;
        static double[] Se(JsonElement all, string scheme) => all.GetProperty(scheme).GetProperty("se").Deserialize<double[]>()!;

        Assert.Equal((speeds, 150), (network["speed_kmh"]!.ToJsonString(), (double)network["precoder_delay_us"]!));
        Assert.Equal(
            [roundTripUs, 0],
            SmallStudy.Table(File.ReadAllText(Path.Combine(_study.Folder, "fronthaul.csv")))
                .Select(row => SmallStudy.Number(row["round_trip_us"])));
        Assert.True(Se(Evaluate(), Schemes[1])[0] > (1 + 1e-5) * _study.Se(Schemes[1])[0]);
        network["precoder_delay_us"] = 150 + roundTripUs;
        JsonElement whole = Evaluate();
        Assert.All(Schemes, scheme => Near.Equal(
            _study.Se(scheme), Se(whole, scheme), scheme.EndsWith("max-min", StringComparison.Ordinal) ? 2e-4 : 1e-9, scheme));
    }

    [Theory]
    [InlineData(50, 51)]
    [InlineData(0, 50)]
    public void A_folder_refuses_other_speeds_in_the_users_file(int before, int after)
    {
        _study.Write("area.users_file = 'users.csv'");
        Finished RunWith(int speed)
        {
            _study.Scratch.Write("users.csv", $"x_m,y_m,speed_kmh\n10,0,{speed}\n20,0,0\n30,0,0\n40,0,0");
            return _study.Run("--epochs", "1");
        }

        RunWith(before).Succeeded();
        RunWith(after).WasRefused("area.user_speeds_kmh");
    }

    [Theory]
    [InlineData("channel.carrier_mhz=3500")]
    [InlineData("radio.coherence_time_ms=1")]
    [InlineData("channel.speed_kmh=0")]
    public void A_cellular_folder_with_moving_users_refuses_another_ageing(string set)
    {
        _study.Write("channel.speed_kmh = 30");
        _study.Run("--epochs", "1", "--set", "architectures=cellular").Succeeded();
        _study.Run("--epochs", "1", "--set", "architectures=cellular", "--set", set).WasRefused(set.Split('=')[0]);
    }

    [SkippableFact]
    public void Own_pilot_cluster_and_power_rules_see_the_speeds_and_the_phase_errors()
    {
        _study.Scratch.Write("users.csv", Users);
        _study.Write(
            """
            schemes = ["uplink/mr/mine", "downlink/mr/equal"]
            area.users_file = "users.csv"
            radio = { phase_error_deg = 20, central_phase_error_deg = 0, pilot_assignment = "by-speed" }
            network.clustering = "in-phase"
            rules.by-speed = { file = "mine.py", function = "by_speed" }
            rules.in-phase = { file = "mine.py", function = "in_phase" }
            """,
            "mine.py",
            """
            def by_speed(speed_kmh):
                return (speed_kmh > 10).astype(int)
            def in_phase(speed_kmh, phase_error_deg):
                return (speed_kmh[:, None] > 40) | (phase_error_deg == 0)
            def mine(speed_kmh):
                return 0.5 + speed_kmh / 100
            """);
        _study.Run("--epochs", "1").Succeeded();

        JsonNode network = JsonNode.Parse(_study.Read("inspect", "--case", "0", "--epoch", "0", "--allow-code").Succeeded().Output)!;
        Assert.Equal("[1,0,0,1]", network["pilots"]!.ToJsonString());
        Assert.Equal([null, "[0]", "[0]", "[0]"], network["sites"]!.AsArray().Select(site => site!["serves"]?.ToJsonString()));
        Near.Equal(
            1 - (1 + 0.5 + 0.5 + 0.855) / 4,
            SmallStudy.Number(SmallStudy.Table(File.ReadAllText(Path.Combine(_study.Folder, "summary.csv")))[0]["power_saving"]), 1e-12);
    }

    [Fact]
    public void Eval_leaves_the_published_formula_out_of_its_default_schemes()
    {
        Finished run = HcfProcess.Run("eval", Checkout.PathOf("tests", "vectors", "drift", "phase.json")).Succeeded();
        Assert.Equal(
            ["downlink/mr/equal", "downlink/mr/max-min", "uplink/mr/full", "uplink/mr/max-min"],
            JsonNode.Parse(run.Output)!.AsObject().Select(member => member.Key));
    }

    [GeneratedRegex(@"round trip of ([0-9.]+) µs")]
    private static partial Regex RoundTrip();
}
