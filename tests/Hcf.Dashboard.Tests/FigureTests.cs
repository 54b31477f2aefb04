using CsCheck;
using Hcf.Radio;
using Hcf.Reports;
using Hcf.Results;
using Hcf.Results.Tests;

namespace Hcf.Dashboard.Tests;

public sealed class FigureTests : IDisposable
{
    private const string Green = MadeUpReport.HcfGreen;

    private readonly MadeUpReport _report = new();

    public void Dispose() => _report.Dispose();

    [Fact]
    public void Evenly_spread_SE_gives_straight_CDFs_with_the_95_percent_likely_point_marked()
    {
        _report.Write((_, epoch, _) => epoch / 250.0, stored: 1001, "epochs=1001");

        Assert.All(_report["se-cdf-downlink-mr"].Lines(Green).Single(), point => Assert.Equal(4 * point.Y, point.X, 0.01));
        Assert.All(_report["sum-se-cdf-downlink-mr"].Lines(Green).Single(), point => Assert.Equal(8 * point.Y, point.X, 0.02));
        (double se, double level) = _report["se-cdf-downlink-mr"].Circles(Green).Single();
        Assert.Equal(0.2, se, 0.002);
        Assert.Equal(0.05, level, 0.001);
        Assert.Contains("Per-user SE (bit/s/Hz)", _report["se-cdf-downlink-mr"].Texts);
    }

    [Fact]
    public void SE_near_one_millionth_is_read_off_the_logarithmic_axis()
    {
        _report.Write((_, epoch, _) => epoch < 10 ? 1.3e-6 : 5, stored: 100);

        Near.Equal(1.3e-6, _report["se-cdf-log-downlink-mr"].Circles(Green).Single().X, 0.01);
    }

    [Fact]
    public void A_box_has_the_quartiles_and_the_range_of_one_of_the_first_30_epochs()
    {
        double[] eta = [0.5, 1, 0.1, 0.2, 0.4];
        double Value(StoredPart @case, int epoch, int slot) =>
            eta.ElementAtOrDefault(slot - @case.Layout.Schemes[0][Metrics.UplinkEta]!.Value) * (epoch == 29 ? 0.5 : 1);

        _report.Write(Value, stored: 40, "schemes=['uplink/mr/max-min']", "network.users=5");

        (double X, double Y)[][] lines = _report["power-uplink-mr-max-min-hcf"].Lines(Green);
        Assert.Equal(2 * 30, lines.Length);
        Near.Equal([0.1, 1], [.. lines[0].Select(point => point.Y)], 0.01);
        Near.Equal([0.1, 0.1, 0.25, 0.25, 0.1], [.. lines[^1].Select(point => point.Y)], 0.01);
        Assert.Equal(29, lines[^2][0].X, 0.02);
    }

    [Fact]
    public void A_measure_is_drawn_against_a_key_in_the_order_of_its_values_with_the_other_keys_held()
    {
        _report.Write(
            (@case, _, _) => @case.Case.Scenario.RadiusM / 100 * @case.Layout.Users,
            stored: 3,
            "sweep.area.radius_m=[400, 100, 200]",
            "sweep.network.users=[2, 3]");

        Drawing figure = _report["se_median-downlink-mr-against-area.radius_m-network.users-3"];
        Near.Equal([100, 3, 200, 6, 400, 12], [.. figure.Lines(Green).Single().SelectMany(point => new[] { point.X, point.Y })], 0.003);
        Assert.Contains("Radius of the area (m)", figure.Texts);
    }

    [Fact]
    public void Words_and_none_get_places_of_their_own()
    {
        _report.Write((_, _, _) => 1, stored: 1, "sweep.fronthaul.bits=['none', 12, 4]", "sweep.fronthaul.topology=['star', 'tree']");

        string[] words = ["4", "12", "exact", "star", "tree"];
        Assert.Equal(words[..3], _report["se_mean-downlink-mr-against-fronthaul.bits-fronthaul.topology-star"].Texts.Intersect(words));
        Assert.Equal(words[3..], _report["se_mean-downlink-mr-against-fronthaul.topology-fronthaul.bits-none"].Texts.Intersect(words));
    }

    [Fact]
    public void A_scheme_stands_at_the_load_of_its_own_processing()
    {
        // The SEs are followed by twelve metrics for central and twelve for local processing. The payload is the third of each.
        double Value(StoredPart @case, int epoch, int slot) => slot switch { < 2 => 1.5, < 4 => 2.5, 6 => 20, 18 => 4, _ => 0 };

        _report.Write(Value, stored: 1, "schemes=['uplink/mmse/full', 'uplink/local-mr/full']", "blocks=10");

        (double X, double Y) central = _report["se-against-load-uplink-mmse"].Circles(Green).Single();
        (double X, double Y) local = _report["se-against-load-uplink-local-mr"].Circles(Green).Single();
        Near.Equal([20, 1.5, 4, 2.5], [central.X, central.Y, local.X, local.Y], 0.003);
    }

    [Fact]
    public void The_map_has_the_links_of_its_topology_to_scale_and_coloured_by_load()
    {
        using Scratch scratch = new();
        string sites = scratch.Write("sites.csv", "x_m,y_m,role\n50,0,cbs\n300,100,eap\n150,0,eap\n");
        Studies.Study study = MadeUpRun.Study($"area.sites_file='{sites}'", "architectures=['custom']", "fronthaul.topology='tree'");

        Drawing map = new(MapFigure.Draw(study.Cases[0], 0, Processing.Central, ""));

        // The link that carries both eAPs is the darkest red, and the other one blue.
        double[] Ends(string colour) =>
            [.. map.Lines(colour).Single().SelectMany(end => new[] { Math.Round(end.X), Math.Round(end.Y) + 0 })];
        Assert.Equal([150, 0, 50, 0], Ends("#7F0020"));
        Assert.Equal([300, 100, 150, 0], Ends("#4575B4"));
    }

    [Fact]
    public void A_key_that_spans_decades_has_a_logarithmic_axis_with_a_tick_at_each_value()
    {
        _report.Write((_, _, _) => 1, stored: 1, "sweep.fronthaul.link_gbps=[0.5, 5, 50]");

        Drawing figure = _report["se_mean-downlink-mr-against-fronthaul.link_gbps"];

        // Read as if the axis were linear, the middle value lies halfway between the ends.
        Near.Equal([0.5, 25.25, 50], [.. figure.Lines(Green).Single().Select(point => point.X)], 0.01);
        Assert.Equal(["0.5", "5", "50"], figure.Texts.SkipWhile(text => text != "0.5").Take(3));
    }

    [Fact]
    public void Every_key_that_can_be_swept_has_a_label_and_every_metric_can_be_drawn()
    {
        Assert.All(
            Studies.Keys.All.Where(key => key.BelongsToCase).Select(key => key.Name).Except(["seed", "schemes"]),
            key => Assert.DoesNotContain('_', Studies.Keys.Find(key)!.Label.Title));
        Assert.Equal(
            ("se_p05 se_p05_low se_p05_high se_median se_mean sum_se_mean power_saving sum_se_median power_saving_cbs power_saving_eap " +
                "worst_gap mbps_p05 mbps_mean power_w mbit_per_joule links scalars_per_block payload_gbps wire_gbps fibre_km " +
                "peak_utilisation latency_p99_us late_share lost_share cost busiest_link_gbps hop_gbps congested_share backhaul_gbps " +
                "cut_off_share round_trip_us")
                .Split(' ').Order(),
            Measure.All.Select(measure => measure.Column).Order());
    }

    [Fact]
    public void Within_a_link_and_method_every_architecture_and_power_rule_looks_different() => Assert.All(
        SchemeFamily.Of(Scheme.All),
        family => Assert.Distinct(Studies.Architecture.Names.SelectMany(_ => family.Schemes, Palette.Of)));

    [Fact]
    public void An_axis_holds_its_values_with_a_few_different_labels() => Gen.Select(Gen.Double[-12, 9], Gen.Double[0, 9]).Holds(
        example =>
        {
            (double low, double high) = (Math.Pow(10, example.Item1), Math.Pow(10, example.Item1 + example.Item2));
            Extent extent = new();
            extent.Add(low, high);
            foreach (Axis axis in new[] { Axis.Linear("", 0, high), Axis.Linear("", -low, high), Axis.Log("", extent) })
            {
                Assert.InRange(axis.Ticks.Count, 2, 10);
                Assert.Distinct(axis.Ticks.Select(tick => tick.Text + tick.Exponent));
                Assert.InRange(high, axis.Ticks[0].Value, axis.Ticks[^1].Value * (1 + 1e-8));
                Assert.InRange(low, axis.Ticks[0].Value * (1 - 1e-8), axis.Ticks[^1].Value * (1 + 1e-8));
            }
        },
        count: 500);

    [Fact]
    public void Any_text_leaves_a_figure_well_formed_and_adds_no_element() =>
        Gen.String[Gen.OneOf(Gen.Char["<>&\"'/!-]\0\n\uFFFF\uD83D"], Gen.Char), 0, 150].Holds(text =>
        {
            Chart chart =
                new(new Canvas(text, text), Axis.Categories(text, [text]), Axis.Linear(text, 0, 1), [[new(text, new Style(Green))]]);

            IEnumerable<string> names = System.Xml.Linq.XElement.Parse(chart.ToSvg()).Descendants().Select(each => each.Name.LocalName);

            Assert.Equal(["polyline", "rect", "text"], names.Except(["title"]).Order());
        });
}
