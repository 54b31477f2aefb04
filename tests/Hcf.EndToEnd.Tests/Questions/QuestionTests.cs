using System.Buffers.Binary;
using System.Text;
using System.Text.Json;
using System.Xml.Linq;

namespace Hcf.EndToEnd.Tests;

/// <summary>compare, coverage and plot on a finished run, and what they and links refuse.</summary>
public sealed class QuestionTests(AskedRun run) : IClassFixture<AskedRun>
{
    private const string Uplink = "uplink/mr/full", Downlink = "downlink/mr/max-min";

    [Fact]
    public void Compare_prints_the_rows_of_differences_csv_on_every_call_and_they_follow_from_the_summary()
    {
        string json = run.Ask("compare", "--case", "3", "--against", "2", "--json").Succeeded().Output;

        Assert.Equal(json, run.Ask("compare", "--case", "3", "--against", "2", "--json").Output);
        Dictionary<string, string>[] rows = [.. run.Table("differences.csv").Where(row => row["case"] == "3")];
        Assert.Equal(2 * 4, rows.Length);
        Assert.All(JsonSerializer.Deserialize<JsonElement[]>(json)!.Zip(rows), pair =>
        {
            (JsonElement printed, Dictionary<string, string> row) = pair;
            double Of(string @case) => SmallStudy.Number(
                run.Table("summary.csv").Single(each => each["case"] == @case && each["scheme"] == row["scheme"])[row["measure"]]);
            Assert.Equal("scheme measure value against difference low high paired",
                string.Join(' ', printed.EnumerateObject().Select(each => each.Name)));
            Assert.Equal(
                [Of("3"), Of("2"), Of("3") - Of("2"), SmallStudy.Number(row["low"]), SmallStudy.Number(row["high"])],
                printed.EnumerateObject().Skip(2).Take(5).Select(member => member.Value.GetDouble()));
            Assert.Equal(("2", "true"), (row["against"], row["paired"]));
        });
    }

    [Fact]
    public void Compare_takes_two_schemes_of_one_case()
    {
        string table = run.Ask("compare", "--case", "5", "--scheme", Uplink, "--against-scheme", Downlink).Succeeded().Output;

        Assert.Matches(@"with paired 95% intervals[\s\S]*se_p05 .* B\n", table);
    }

    [Fact]
    public void In_the_microcell_paired_intervals_are_a_fifth_narrower_than_those_against_another_seed()
    {
        using Scratch scratch = new();
        void Run(string seed, string architectures) => HcfProcess
            .Run("run", "paper-micro", "--seed", seed, "--set", $"architectures={architectures}", "--out", scratch.PathOf(seed))
            .Succeeded();
        Run("1", "cf,hcf");
        Run("2", "cf");
        (double[] Widths, string Error) Compare(bool isPaired, params string[] more)
        {
            Finished compare =
                HcfProcess.Run(["compare", scratch.PathOf("1"), "--case", "1", "--against", "0", "--json", .. more]).Succeeded();
            JsonElement[] rows = JsonSerializer.Deserialize<JsonElement[]>(compare.Output)!;
            Assert.All(rows, row => Assert.Equal(isPaired, row.GetProperty("paired").GetBoolean()));
            return ([.. rows.Select(row => row.GetProperty("high").GetDouble() - row.GetProperty("low").GetDouble())], compare.Error);
        }

        (double[] paired, string silence) = Compare(isPaired: true);
        (double[] unpaired, string warning) = Compare(isPaired: false, "--in", scratch.PathOf("2"));

        // One width is itself uncertain by about a tenth, so each measure is judged over the six schemes.
        Assert.All(
            paired.Zip(unpaired, (a, b) => a / b).Index().GroupBy(each => each.Index % 4, each => each.Item),
            measure => Assert.InRange(measure.Average(), 0.2, 0.8));
        Assert.Empty(silence);
        Assert.Contains("The runs are not paired: their seeds are 1 and 2", warning, StringComparison.Ordinal);
    }

    [Fact]
    public void The_summary_has_rates_and_joins_with_the_fronthaul()
    {
        Assert.All(run.Table("summary.csv"), row =>
        {
            Assert.Equal(5 * SmallStudy.Number(row["se_p05"]), SmallStudy.Number(row["mbps_p05"]));
            Assert.Equal(5 * SmallStudy.Number(row["se_mean"]), SmallStudy.Number(row["mbps_mean"]));
            Assert.Single(run.Table("fronthaul.csv"), load => (load["case"], load["processing"]) == (row["case"], row["processing"]));
        });
    }

    [Fact]
    public void Coverage_counts_every_sample_once_and_warns_of_sparse_cells()
    {
        Assert.Contains("many grid cells have under 20 samples", run.Ask("coverage").Succeeded().Error, StringComparison.Ordinal);

        Assert.Empty(run.Ask("coverage", "--cell-m", "500").Succeeded().Error);

        Dictionary<string, string>[] cells = run.Table("coverage.csv");
        Assert.Equal("case architecture fronthaul.bits scheme x_m y_m samples se_p05 se_mean", string.Join(' ', cells[0].Keys));
        Assert.Equal(6 * 2 * 4, cells.Length);
        Assert.Equal(6 * 2 * 300 * 4, cells.Sum(cell => SmallStudy.Number(cell["samples"])));
        Assert.Equal(6 * 2, Directory.GetFiles(Path.Combine(run.Folder, "figures"), "coverage-*.svg").Length);
    }

    [Fact]
    public void A_plot_is_one_column_wide_in_each_format_and_its_numbers_are_the_summarys()
    {
        byte[] Plot(string file)
        {
            run.Ask("plot", "--to", file, "--x", "fronthaul.bits", "--scheme", Downlink, "--where", "architecture=HCF").Succeeded();
            return File.ReadAllBytes(run.Study.Scratch.PathOf(file));
        }

        (byte[] png, string pdf) = (Plot("bits.png"), Encoding.Latin1.GetString(Plot("bits.pdf")));
        var svg = XElement.Parse(Encoding.UTF8.GetString(Plot("bits.svg")));

        Assert.Equal("3.5in", svg.Attribute("width")!.Value);
        Assert.Equal(
            ["HCF", "95% interval", "exact", "Bits per I or Q sample", "95%-likely SE (bit/s/Hz)"],
            svg.Elements().Select(element => element.Value).Where(text => text.Any(char.IsLetter)));
        Assert.Equal(3.5 * 600, BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(16)));
        Assert.Matches(@"^%PDF[\s\S]*/MediaBox \[0 0 252 [\s\S]*/FontFile2", pdf);
        static string Cells(Dictionary<string, string> row) => $"{row["case"]} {row["se_p05"]} {row["se_p05_low"]} {row["se_p05_high"]}";
        Assert.Equal(
            run.Table("summary.csv").Where(row => (row["architecture"], row["scheme"]) == ("hcf", Downlink)).Select(Cells),
            SmallStudy.Table(run.Study.Read("bits.csv")).Select(Cells));
    }

    [Fact]
    public void A_plotted_CDF_has_the_exact_percentiles_and_replaces_no_table_of_the_user()
    {
        run.Ask("plot", "--to", "cdf.svg", "--cdf", "--scale", "log", "--scheme", Uplink, "--where", "case=4").Succeeded();
        run.Ask("plot", "--to", "run/summary.pdf", "--cdf").WasRefused("would replace run/summary.csv");

        Dictionary<string, string>[] curve = SmallStudy.Table(run.Study.Read("cdf.csv"));
        Dictionary<string, string> summary = run.Table("summary.csv").Single(row => (row["case"], row["scheme"]) == ("4", Uplink));
        Assert.Equal((101, summary["se_p05"], summary["se_median"]), (curve.Length, curve[5]["se"], curve[50]["se"]));
    }

    [Theory]
    [InlineData("--against must be a whole number from 0 to 5", "compare", "--case", "1", "--against", "6")]
    [InlineData("Say what to compare case 1 with", "compare", "--case", "1")]
    [InlineData("Did you mean \"uplink/mr/full\"?", "compare", "--case", "1", "--against", "0", "--scheme", "uplink/mr/ful")]
    [InlineData("case 1 does not have uplink/zf/full", "compare", "--case", "1", "--against-scheme", "uplink/zf/full")]
    [InlineData("run.db does not exist", "compare", "--case", "1", "--in", "nowhere")]
    [InlineData("--case must be a whole number from 0 to 5", "links", "--case", "hcf")]
    [InlineData("--cell-m must be a positive number", "coverage", "--cell-m", "0")]
    [InlineData("Give --cell-m 2 or more", "coverage", "--cell-m", "0.1")]
    [InlineData("must end in", "plot", "--to", "f.eps", "--cdf")]
    [InlineData("either --cdf or --x", "plot", "--to", "f.svg")]
    [InlineData("Did you mean \"fronthaul.bits\"?", "plot", "--to", "f.svg", "--x", "fronthaul.bit")]
    [InlineData("this run does not sweep network.users", "plot", "--to", "f.svg", "--x", "network.users")]
    [InlineData("Did you mean \"se_p05\"?", "plot", "--to", "f.svg", "--x", "fronthaul.bits", "--y", "se_p5")]
    [InlineData("that column is empty", "plot", "--to", "f.svg", "--x", "fronthaul.bits", "--y", "peak_utilisation")]
    [InlineData("no case has fronthaul.bits = 3. This run has 2, 8 and none",
        "plot", "--to", "f.svg", "--cdf", "--where", "fronthaul.bits=3")]
    public void A_bad_question_gets_one_message(string message, string command, params string[] more)
    {
        run.Ask(command, more).WasRefused(message);

        Assert.Empty(Directory.GetFiles(run.Study.Scratch.Folder, "f.*"));
    }
}
