using System.Text.Json;

namespace Hcf.EndToEnd.Tests;

/// <summary>Each study in examples/ runs with few epochs, and shows what its page says it shows.</summary>
public sealed class ExampleTests : IDisposable
{
    private readonly Scratch _scratch = new();

    private string Report => File.ReadAllText(_scratch.PathOf("report.html"));

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Every_example_has_a_test_here() => Assert.Equal(
        [
            "bits", "book", "campus", "central-share", "city", "cuts", "drift", "energy", "factory", "failures", "link-rate", "methods",
            "oran-rates", "phase-errors", "plan", "power", "shared-links", "signal", "streams", "street", "towers",
        ],
        Directory.GetFiles(Checkout.PathOf("examples"), "*.toml").Select(Path.GetFileNameWithoutExtension).Order());

    [Fact]
    public void A_plans_report_draws_the_front()
    {
        HcfProcess.Run("plan", Checkout.PathOf("examples", "plan.toml"), "--target-se", "0.3", "--out", _scratch.Folder).Succeeded();
        Assert.Matches("(?s)The cheapest design that is proved.*95%-likely SE against cost.*front", Report);
    }

    [Fact]
    public void Se_rises_with_the_bits_and_the_load_in_proportion()
    {
        Run("bits", 20);
        double[] se = Column("summary.csv", "se_mean", ("architecture", "cf"), ("scheme", "downlink/mr/max-min"));
        Assert.Equal(se[..6].Order(), se[..6]);
        Near.Equal(
            [1.28, 2.56, 3.84, 5.12, 7.68, 10.24, 15.36, 20.48], Column("fronthaul.csv", "payload_gbps", ("architecture", "cf")), 1e-12);
    }

    [Fact]
    public void Shared_links_need_a_higher_rate_than_a_star()
    {
        Run("link-rate", 3);
        double[] Late(string topology) => Column("fronthaul.csv", "late_share", ("architecture", "cf"), ("fronthaul.topology", topology));
        Assert.Equal([true, false, false, false, false, false, false], Late("star").Select(share => share > 0));
        // An eAP offers 0.665 Gb/s for half of a 2 ms frame, so a backlog of 250 µs needs a quarter more than the link's rate.
        Assert.Equal([true, true, true, true, false, false, false], Late("chain").Select(share => share > 0));
        Assert.Equal((true, false), (Late("tree")[3] > 0, Late("tree")[^1] > 0));
        Assert.Matches(@"(?s)>star<.*>chain<.*>tree<.*>Link rate \(Gb/s\)<", Report.Split("<figure>")[1]);
    }

    [Fact]
    public void A_chain_of_six_needs_six_times_an_eaps_burst_of_7_Gbps()
    {
        Run("oran-rates", 1, "--set", "fronthaul.topology=chain");
        Assert.Equal([true, true, true, false, false, false, false], Column("fronthaul.csv", "congested_share").Select(share => share > 0));
    }

    [Fact]
    public void The_cut_with_most_antennas_behind_it_hurts_most()
    {
        Run("cuts", 40);
        double[] se = Column("summary.csv", "se_mean", ("scheme", "uplink/mmse/full"));

        Assert.Equal((se.Max(), se.Min()), (se[0], se[1]));
        Near.Equal([0, 3, 2, 1, 2, 1, 1], [.. Column("fronthaul.csv", "cut_off_share").Select(share => 6 * share)], 1e-12);
        Assert.Equal(0, Column("fronthaul.csv", "congested_share").Max());
    }

    [Fact]
    public void Failures_cut_off_more_of_a_tree_than_of_a_star()
    {
        Run("failures", 20, "--set", "fronthaul.unavailability=0.1");
        double[] cutOff = Column("fronthaul.csv", "cut_off_share", ("architecture", "cf"));
        Assert.True(cutOff[0] < 0.15 && cutOff[2] > 0.25);
    }

    [Fact]
    public void Local_precoding_passes_central_precoding_with_speed_and_sooner_on_slow_links()
    {
        Run("drift", 6, "--set", "blocks=20", "--set", "sweep.channel.speed_kmh=[0,60]");
        double[] Se(string scheme, string speed) => Column("summary.csv", "se_mean", ("scheme", scheme), ("channel.speed_kmh", speed));
        double[] central = Se("downlink/mmse/fractional", "60"), local = Se("downlink/local-mmse/max-min", "60");

        Assert.Equal(0, Column("fronthaul.csv", "congested_share").Max());
        Assert.True(Se("downlink/mmse/fractional", "0").Distinct().Single() > Se("downlink/local-mmse/max-min", "0").Distinct().Single());
        Assert.True(central[0] < central[1] && central[1] < central[2] && central[1] < local.Distinct().Single());
    }

    [Fact]
    public void Each_step_of_the_phase_error_lowers_the_SE()
    {
        Run("phase-errors", 6, "--set", "blocks=20");
        Assert.All((string[])["mmse/fractional", "mr/max-min", "local-mmse/max-min"], scheme =>
        {
            double[] se = Column("summary.csv", "se_mean", ("architecture", "hcf"), ("scheme", $"downlink/{scheme}"));
            Assert.Equal(se.Distinct().OrderDescending(), se);
        });
    }

    [Fact]
    public void With_priority_no_packet_on_a_shared_link_is_late()
    {
        Run("shared-links", 4);
        double[] Late(string queue) => Column("fronthaul.csv", "late_share", ("fronthaul.queue", queue));

        Assert.Equal(0, Late("priority").Max());
        Assert.InRange(Late("fifo")[2], 0.03, 0.08);
        Assert.InRange(Late("fifo")[3], 0.44, 0.56);
        Assert.Contains("cannot carry all of the background traffic", Report, StringComparison.Ordinal);
    }

    [Fact]
    public void The_load_falls_to_nothing_as_the_cbs_takes_the_antennas()
    {
        Run("central-share", 10);
        Assert.Equal([32, 28, 24, 20, 16, 12, 8, 4, 0], Column("fronthaul.csv", "links"));
    }

    [Fact]
    public void Mmse_beats_maximum_ratio_and_local_processing_has_its_own_load()
    {
        Run("methods", 4);
        double[] Se(string method) => Column("summary.csv", "se_mean", ("architecture", "cf"), ("scheme", $"uplink/{method}/max-min"));
        Assert.Equal([true, true], Se("mmse").Zip(Se("mr"), (mmse, mr) => mmse > mr));
        Assert.Equal(
            [25_600, 32 * 8 * 196], Column("fronthaul.csv", "scalars_per_block", ("architecture", "cf"), ("network.clustering", "none")));
    }

    [Fact]
    public void Each_solved_power_rule_stores_its_gap_or_residual_and_wins_at_its_own_goal()
    {
        Run("power", 4);
        double Of(string rule, string column) => Column("summary.csv", column, ("scheme", $"downlink/local-mmse/{rule}")).Single();
        Assert.True(Of("sum-se", "se_mean") > Of("max-min", "se_mean") && Of("max-min", "se_p05") > Of("sum-se", "se_p05"));
        Assert.InRange(Of("sum-se", "worst_gap"), double.Epsilon, 1e-6);
        Assert.InRange(Of("max-min", "worst_gap"), double.Epsilon, 1e-4);
    }

    [Fact]
    public void Signal_fidelity_measures_what_the_closed_form_predicts()
    {
        Run("signal", 1, "--set", "fronthaul.bits=8");
        (string, string) scheme = ("scheme", "downlink/mr/equal");
        double[] ratios =
            [.. Column("signal.csv", "evm2_measured", scheme).Zip(Column("signal.csv", "evm2_predicted", scheme), (a, b) => a / b)];
        Assert.Equal(8, ratios.Length);
        // One user's mean over 500 blocks has a standard error of about 5%.
        Assert.InRange(ratios.Average(), 0.93, 1.07);
        Assert.Contains("Measured against predicted", Report.Split("<figure>")[1], StringComparison.Ordinal);
    }

    [Fact]
    public void In_the_books_network_central_processing_beats_local_with_and_without_a_cbs()
    {
        Run("book", 1, "--set", "blocks=16");
        double[] Se(string method) => Column("summary.csv", "se_mean", ("scheme", $"uplink/{method}/full"));
        Assert.Equal([true, true], Se("p-mmse").Zip(Se("local-mmse"), (central, local) => central > local));
    }

    [Fact]
    public void A_line_of_sight_hardens_the_streets_downlink()
    {
        Run("street", 8);
        double[] se = Column("summary.csv", "se_mean", ("architecture", "cf"), ("scheme", "downlink/mr/max-min"));
        Assert.Equal(5, se.Length);
        Assert.True(se[2] > se[1]);
    }

    [Fact]
    public void Cooperation_between_cells_raises_the_uplink_and_needs_a_backhaul()
    {
        Run("city", 2);
        double[] se = Column("summary.csv", "se_mean", ("architecture", "hcf"), ("scheme", "uplink/mmse/full"));
        double[] backhaul = Column("fronthaul.csv", "backhaul_gbps", ("architecture", "hcf"));

        Assert.True(se[0] < se[1] && se[1] < se[2] && backhaul[0] == 0 && backhaul[0] < backhaul[1] && backhaul[1] < backhaul[2]);
    }

    [Fact]
    public void Towers_gain_from_their_real_power()
    {
        Run("towers", 2);
        double[] se = Column("summary.csv", "se_mean", ("channel.indoor_share", "0.8"), ("scheme", "downlink/mmse/fractional"));

        Assert.True(se[0] < se[1] && se[1] < se[2]);
    }

    [Fact]
    public void Dense_clutter_takes_lines_of_sight_from_the_factorys_downlink()
    {
        Run("factory", 8);
        double[] se = Column("summary.csv", "se_mean", ("architecture", "cf"), ("scheme", "downlink/mr/max-min"));
        Assert.True(se[0] > se[1]);
    }

    [Fact]
    public void Streams_keep_the_SE_of_six_bit_samples_for_under_a_fifth_of_the_busiest_links_load()
    {
        Run("streams", 400, "--set", "fronthaul.topology=tree", "--set", "fronthaul.bits=6", "--set", "fronthaul.stream_bits=48",
            "--set", "schemes=uplink/{mmse,stream-mmse}/full");
        (double[] se, double[] load) = (Column("summary.csv", "se_p05"), Column("fronthaul.csv", "busiest_link_gbps"));
        Assert.True(se[1] > 0.97 * se[0] && load[1] < load[0] / 5);

        // The other commands see the same streams.
        string links = HcfProcess.Run("links", _scratch.Folder, "--case", "0").Succeeded().Output;
        Near.Equal(
            load[1], SmallStudy.Number(SmallStudy.Table(links).First(row => row["processing"] == "streams")["uplink_gbps"]), 1e-12);
        string network = HcfProcess.Run("inspect", _scratch.Folder, "--case", "0", "--epoch", "0", "--trace", _scratch.PathOf("trace.json"))
            .Succeeded().Output;
        Assert.Contains("uplink, streams", File.ReadAllText(_scratch.PathOf("trace.json")), StringComparison.Ordinal);
        string evaluated =
            HcfProcess.Run("eval", _scratch.Write("net.json", network), "--scheme", "uplink/stream-mmse/full").Succeeded().Output;
        HcfProcess.Run("export", _scratch.Folder, "--to", _scratch.PathOf("samples.csv")).Succeeded();
        Near.Equal(
            Column("samples.csv", "se", ("scheme", "uplink/stream-mmse/full"), ("epoch", "0")),
            JsonElement.Parse(evaluated).GetProperty("uplink/stream-mmse/full").GetProperty("se").Deserialize<double[]>()!,
            1e-6);
    }

    [Fact]
    public void Streams_draw_less_than_raw_samples_on_a_long_tree_and_the_same_without_links()
    {
        Run("energy", 3);
        double[] Watts(string method) => Column("summary.csv", "power_w", ("scheme", $"downlink/{method}/fractional"));
        Assert.InRange(Watts("mmse")[0] - Watts("stream-mmse")[0], 2, 15);
        Near.Equal(Watts("mmse")[^1], Watts("stream-mmse")[^1], 1e-9);
    }

    [Fact]
    public void Given_sites_run_as_custom_and_stop_at_their_precision()
    {
        Run("campus", 2000, "--set", "precision=0.3");
        Assert.Equal([6], Column("fronthaul.csv", "links", ("architecture", "custom")));
        Assert.All(Column("summary.csv", "epochs"), epochs => Assert.InRange(epochs, 100, 1000));
    }

    [Fact]
    public void A_trace_holds_two_frames_of_packets_that_never_overlap_on_a_link()
    {
        Run("link-rate", 1, "--set", "fronthaul.topology=chain", "--set", "fronthaul.link_gbps=5");
        Finished inspect =
            HcfProcess.Run("inspect", _scratch.Folder, "--case", "1", "--epoch", "0", "--trace", _scratch.PathOf("trace.json"));

        Assert.Contains("\"sites\"", inspect.Succeeded().Output, StringComparison.Ordinal);
        using JsonDocument trace = JsonDocument.Parse(File.ReadAllText(_scratch.PathOf("trace.json")));
        ILookup<string?, JsonElement> events =
            trace.RootElement.GetProperty("traceEvents").EnumerateArray().ToLookup(each => each.GetProperty("ph").GetString());
        // Four chains of six eAPs are 4 × 21 hops, and an eAP has 109 packets in a frame.
        Assert.Equal(2 * 4 * 21 * 109, events["X"].Count());
        Assert.Equal(2 + 2 * 24, events["M"].Count());
        foreach (IGrouping<(int, int),
            JsonElement> link in events["X"].GroupBy(each => (each.GetProperty("pid").GetInt32(), each.GetProperty("tid").GetInt32())))
        {
            Assert.All(link.Zip(link.Skip(1)), pair => Assert.True(
                pair.First.GetProperty("ts").GetDecimal() + pair.First.GetProperty("dur").GetDecimal() <= pair.Second.GetProperty("ts")
                    .GetDecimal()));
        }
    }

    [Theory]
    [InlineData(
        "network.clustering=user-centric",
        "uplink/zf/max-min,downlink/p-mmse/max-min,uplink/local-mmse/full,downlink/local-mmse/equal,downlink/mr/max-min")]
    [InlineData("fronthaul.unavailability=0.2", "uplink/{mmse,local-mr,stream-mmse}/full,downlink/{mr,stream-mmse}/fractional")]
    [InlineData("fronthaul.background=0.3", "uplink/{mmse,local-mr,stream-mmse}/full")]
    [InlineData("channel.speed_kmh=40", "{uplink,downlink}/{mr,mmse,local-mmse}/max-min")]
    [InlineData("radio.phase_error_deg=30", "downlink/{mr,mmse,local-mmse}/max-min,downlink/rzf/sum-se,uplink/stream-mmse/full")]
    [InlineData("fronthaul.stream_bits=12", "uplink/stream-mmse/{full,fractional},downlink/stream-mmse/fractional,uplink/local-mr/full")]
    public void Impaired_links_and_every_method_give_the_same_samples_with_any_number_of_workers(string first, string schemes)
    {
        using SmallStudy study = new();
        string[] sets =
        [
            "--epochs", "40", "--set", "blocks=12", "--set", "fidelity=signal", "--set", "fronthaul.bits=4", "--set", "fronthaul.loss=0.02",
            "--set", "fronthaul.topology=tree", "--set", "fronthaul.link_gbps=0.5", "--set", first, "--set", $"schemes={schemes}",
        ];
        study.Run("one", [.. sets, "--workers", "1"]).Succeeded();
        study.Run("three", [.. sets, "--workers", "3"]).Succeeded();

        Assert.Equal(study.Export("one"), study.Export("three"));
        Assert.All((string[])["fronthaul.csv", "signal.csv"], file => Assert.Equal(study.Read($"one/{file}"), study.Read($"three/{file}")));
    }

    private void Run(string example, int epochs, params string[] more)
    {
        HcfProcess.Run(["run", Checkout.PathOf("examples", $"{example}.toml"), "--epochs", $"{epochs}", "--out", _scratch.Folder, .. more])
            .Succeeded();
        Assert.InRange(Report.AsSpan().Count("<figure>"), 1, 12);
    }

    private double[] Column(string file, string column, params (string Key, string Value)[] where) =>
    [
        .. SmallStudy.Table(File.ReadAllText(_scratch.PathOf(file)))
            .Where(row => where.All(wanted => row[wanted.Key] == wanted.Value)).Select(row => SmallStudy.Number(row[column])),
    ];
}
