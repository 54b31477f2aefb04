using System.Globalization;
using System.Text;
using CsCheck;
using Hcf.Studies;
using MathNet.Numerics.Statistics;

namespace Hcf.Results.Tests;

public sealed class ResultFileTests : IDisposable
{
    private readonly MadeUpRun _run = new();
    private readonly Scratch _scratch = new();

    public void Dispose()
    {
        _run.Dispose();
        _scratch.Dispose();
    }

    [Fact]
    public void The_summary_has_the_metrics_of_the_samples()
    {
        // A max-min downlink row starts: two SEs, the gap, and the savings of all sites, the cBS and the eAPs.
        static double Value(int epoch, int slot) => slot < 2 ? Math.Abs(Math.Sin((2 * epoch) + slot)) : slot * epoch / 1000.0;
        double[] se = [.. Enumerable.Range(0, 200).Select(i => Value(i / 2, i % 2))];

        Dictionary<string, string> row = Assert.Single(Csv.Rows(Summary(Value, 100, "schemes=['downlink/mr/max-min']")));

        (string, double)[] expected =
        [
            ("epochs", 100), ("se_p05", se.QuantileCustom(0.05, QuantileDefinition.R7)), ("se_median", se.Median()), ("se_mean", se.Mean()),
            ("sum_se_mean", 2 * se.Mean()), ("sum_se_median", se.Chunk(2).Select(pair => pair.Sum()).Median()),
            ("worst_gap", 0.198), ("power_saving", 0.1485), ("power_saving_cbs", 0.198), ("power_saving_eap", 0.2475),
        ];
        Assert.All(expected, metric => Assert.Equal(metric.Item2, double.Parse(row[metric.Item1], CultureInfo.InvariantCulture), 1e-13));
    }

    [Fact]
    public void The_summary_does_not_depend_on_how_ranges_were_cut()
    {
        static double Value(int epoch, int slot) => Math.Exp(10 * Math.Sin((31 * epoch) + slot));
        using ResultFileTests other = new();

        string[] whole = Summary(Value, 100);

        Assert.Equal(whole, other.Summary(Value, 4));
        Assert.StartsWith(
            "case,architecture,scheme,epochs,se_p05,se_p05_low,se_p05_high,se_median,se_mean,sum_se_mean,power_saving,",
            whole[0],
            StringComparison.Ordinal);
        Assert.Equal("", Csv.Rows(whole)[0]["power_saving"]);
    }

    [Theory]
    [InlineData("seed=1", "")]
    [InlineData("fronthaul.link_gbps=10", "20.48")]
    public void The_fronthaul_file_has_means_with_constants_as_they_were(string change, string utilisation)
    {
        // The cost is that of 25 sites, 128 antennas at 0.5, and the fibre.
        const int FibreKm = 6;
        Store((epoch, slot) => slot == FibreKm ? epoch : 20.48, 100, change, "cost.antenna=0.5");

        string[] lines = _run.Written((run, path) => FronthaulCsv.Write(path, [], CaseSummary.OfAll(run, default)));

        Assert.Equal(
            [
                "case,architecture,processing,links,scalars_per_block,payload_gbps,wire_gbps,fibre_km,peak_utilisation,"
                    + "latency_p99_us,late_share,lost_share,cost,busiest_link_gbps,hop_gbps,congested_share,backhaul_gbps,cut_off_share,"
                    + "round_trip_us",
                $"0,hcf,central,20.48,20.48,20.48,20.48,49.5,{utilisation},20.48,20.48,20.48,138.5,20.48,20.48,20.48,20.48,20.48,20.48",
            ],
            lines);
    }

    [Fact]
    public void The_signal_file_pairs_measured_with_predicted_error_power()
    {
        Store((epoch, slot) => slot == 5 ? double.PositiveInfinity : (10 * epoch) + slot, 100, "fidelity=signal");

        string[] lines = _run.Written((run, path) => SampleCsv.WriteSignal(run, path, default));

        Assert.Equal("case,architecture,scheme,epoch,user,evm2_measured,evm2_predicted", lines[0]);
        Assert.Equal(["0,hcf,downlink/mr/equal,1,0,12,14", "0,hcf,downlink/mr/equal,1,1,13,inf"], lines[3..5]);
    }

    [Fact]
    public void The_export_is_ordered_by_case_scheme_epoch_and_user()
    {
        string[] lines = _run.Fill("epochs=2", "schemes=['uplink/mr/full','downlink/mr/equal']", "sweep.area.radius_m=[20,10.5]").Export();

        Assert.Equal(
            [
                "case,architecture,area.radius_m,scheme,epoch,user,se",
                "0,hcf,20,uplink/mr/full,0,0,20000", "0,hcf,20,uplink/mr/full,0,1,20000.015625", "0,hcf,20,uplink/mr/full,1,0,20001",
                "0,hcf,20,uplink/mr/full,1,1,20001.015625", "0,hcf,20,downlink/mr/equal,0,0,20000.03125",
            ],
            lines[..6]);
        Assert.Equal("1,hcf,10.5,uplink/mr/full,0,0,10500", lines[9]);
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData(" @SUM(A1)", "' @SUM(A1)")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("-2.5", "-2.5")]
    [InlineData("a,\"b\"\n", "\"a,\"\"b\"\"\n\"")]
    [InlineData("x;=1", "\"x;=1\"")]
    public void Text_stays_one_field_and_never_becomes_a_formula(string text, string field) =>
        Assert.Equal(field, Encoding.UTF8.GetString(CsvRows.Encode([text])));

    [Fact]
    public void Numbers_read_back_bit_for_bit() => Gen.Double.Where(double.IsFinite).Array[1, 50].Holds(
        values =>
        {
            CsvRows.WriteFile(_scratch.PathOf("numbers.csv"), ["x"], csv => Array.ForEach(values, value => csv.Field(value).EndRow()));

            string[] lines = File.ReadAllLines(_scratch.PathOf("numbers.csv"));
            Assert.Equal(values, lines.Skip(1).Select(line => double.Parse(line, CultureInfo.InvariantCulture)));
        },
        count: 30);

    [Fact]
    public void A_write_that_fails_leaves_the_old_file_and_nothing_else()
    {
        string path = _scratch.Write("summary.csv", "old");

        Assert.Throws<IOException>(() => AtomicFile.Write(path, stream =>
        {
            stream.Write("half"u8);
            throw new IOException("No space left on device");
        }));
        Assert.Throws<BadInputException>(() => AtomicFile.Write(Path.Combine(path, "under-a-file.csv"), _ => { }));

        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(_scratch.Folder))));
    }

    private string[] Summary(Func<int, int, double> value, int step, params string[] sets)
    {
        Store(value, step, sets);
        return _run.Written((run, path) => SummaryCsv.Write(path, [], CaseSummary.OfAll(run, default)));
    }

    private void Store(Func<int, int, double> value, int step, params string[] sets)
    {
        using RunStore store = _run.Open(sets);
        store.Append(
            Enumerable.Range(0, 100 / step).Reverse().Select(i => MadeUpRun.Rows(store.Reader.Parts[0], i * step, (i + 1) * step, value)));
    }
}
