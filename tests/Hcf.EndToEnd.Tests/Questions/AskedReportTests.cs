using System.Net;

namespace Hcf.EndToEnd.Tests;

/// <summary>The study's <c>[report]</c>, the labels of its steps, and the same axes in <c>hcf plot</c>.</summary>
public sealed class AskedReportTests : IDisposable
{
    private const string Steps = """
        [sweep.together]
        "network.users" = [2, 2, 4]
        "area.radius_m" = [100, 200, 200]

        """;

    private readonly SmallStudy _study = new();

    private string Folder => _study.Scratch.PathOf("run");

    private string Answer => WebUtility.HtmlDecode(_study.Read("run/report.html").Split("class=\"answer\"")[1].Split("</div>")[0]);

    public void Dispose() => _study.Dispose();

    [Theory]
    [InlineData("[report]\ny = ['se_p05', 'mbit_per_jule']", ":8: report.y has the unknown column", "Did you mean \"mbit_per_joule\"?")]
    [InlineData("[report]\nx = 'payload'", ":8: report.x has the unknown key or column", "Did you mean \"payload_gbps\"?")]
    [InlineData("[report]\nx = 'network.users'", ":8: report.x is network.users, but the study does not sweep that key")]
    [InlineData("[report]\nx = 'se_p05'", ":8: report.x is se_p05, which is also on the y axis")]
    [InlineData(Steps + "labels = ['a', 'b']", ":10: [sweep.together] has 2 labels for 3 steps")]
    [InlineData(Steps + "labels = ['a', 'b', 'a']", ":10: sweep.together.labels lists \"a\" twice")]
    [InlineData("[sweep.together]\nlabels = ['a']", ":8: [sweep.together] has labels, but no list of values")]
    [InlineData("[sweep]\nlabels = ['a']", ":8: unknown key \"labels\"", "under [sweep.together]")]
    public void A_bad_question_gets_one_error_before_any_work(string toml, params string[] mentions)
    {
        File.AppendAllText(_study.File, $"\n{toml}");

        _study.Run("run").WasRefused(mentions);
        HcfProcess.Run("check", _study.File).WasRefused(mentions);

        Assert.False(Directory.Exists(Folder));
    }

    [Fact]
    public void A_finished_folder_takes_another_question_and_other_labels_without_computing_an_epoch()
    {
        File.AppendAllText(_study.File, $"\n{Steps}");
        _study.Run("run").Succeeded();
        string summary = _study.Read("run/summary.csv");
        Assert.Contains("with step ", Answer, StringComparison.Ordinal);

        File.AppendAllText(_study.File, "labels = ['<b>near', '=far', 'crowded']\n[report]\ny = ['sum_se_mean', 'peak_utilisation']");
        Finished again = _study.Run("run").Succeeded();

        Assert.Contains("0 of them in the last", again.Error, StringComparison.Ordinal);
        Assert.Contains("asks for peak_utilisation, but that column is empty", again.Error, StringComparison.Ordinal);
        Assert.Equal(summary, _study.Read("run/summary.csv"));
        Assert.Matches("^>\\s*<p>Under downlink/mr/max-min, the mean sum SE of HCF is highest with the step", Answer);
        Assert.DoesNotContain("<b>", _study.Read("run/report.html"), StringComparison.Ordinal);

        Assert.Equal(["0", "2", "4", "1", "3", "5"], Plot("--x", "step", "--scheme", "uplink/mr/full").Select(row => row["case"]));
        Assert.Equal(["2", "3"], Plot("--x", "case", "--where", "step==far").Select(row => row["case"]).Distinct().Order());
        Assert.Contains(
            ">=far<", _study.Read("run/figures/answer-sum_se_mean-downlink-mr-max-min-against-step.svg"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_plot_against_a_column_marks_the_designs_that_no_other_one_beats()
    {
        _study.Run("run", "--set", "sweep.fronthaul.bits=1,2,8", "--set", "sweep.area.radius_m=200,400").Succeeded();

        Dictionary<string, string>[] rows = Plot("--x", "payload_gbps");

        (string Scheme, double Load, double Se) Of(Dictionary<string, string> row) =>
            (row["scheme"], SmallStudy.Number(row["payload_gbps"]), SmallStudy.Number(row["se_p05"]));
        bool IsBeaten((string Scheme, double Load, double Se) own) =>
            rows.Select(Of).Any(other => other != own && other.Scheme == own.Scheme && other.Load <= own.Load && other.Se >= own.Se);
        Assert.Equal(24, rows.Length);
        Assert.Equal(rows.Select(row => IsBeaten(Of(row)) ? "0" : "1"), rows.Select(row => row["on_front"]));
    }

    [Fact]
    public void Many_CDFs_are_cut_down_to_one_scheme_with_a_hint()
    {
        HcfProcess.Run("run", "paper-micro", "--epochs", "100", "--out", Folder).Succeeded();

        string hint = HcfProcess.Run("plot", Folder, "--cdf", "--to", _study.Scratch.PathOf("cdf.svg")).Succeeded().Error;

        Assert.Equal(["downlink/mr/max-min"], SmallStudy.Table(_study.Read("cdf.csv")).Select(row => row["scheme"]).Distinct());
        Assert.Matches(@"(?s)shows 4 of 24 curves.*--scheme", hint);
    }

    /// <summary>An eAP offers 0.665 Gb/s in half of a frame. A small buffer drops the excess before any packet is late.</summary>
    [Theory]
    [InlineData("1 Gb/s", "fronthaul.topology=star")]
    [InlineData("1 Gb/s", "schemes=uplink/stream-mmse/full")]
    [InlineData("10 Gb/s", "fronthaul.buffer_kb=2", "sweep.fronthaul.link_gbps=0.5,10,100")]
    public void A_link_rate_is_judged_by_what_it_causes_and_random_loss_is_named_apart(string rate, params string[] more)
    {
        string[] sets = ["epochs=3", "architectures=hcf", "fronthaul.loss=0.001", "sweep.fronthaul.link_gbps=1,10,100", .. more];

        _study.Run("run", [.. sets.SelectMany(set => new[] { "--set", set })]).Succeeded();

        Assert.Contains(
            $"The lowest swept link rate without late or overflowing packets is: for HCF, {rate}. "
                + "Apart from that, each link loses 0.1% of its packets at random",
            Answer,
            StringComparison.Ordinal);
    }

    private Dictionary<string, string>[] Plot(params string[] more)
    {
        HcfProcess.Run(["plot", Folder, "--to", _study.Scratch.PathOf("plot.svg"), .. more]).Succeeded();

        // The name of a series may hold commas, and is then in quotes.
        return SmallStudy.Table(System.Text.RegularExpressions.Regex.Replace(_study.Read("plot.csv"), "\"[^\"]*\"", ""));
    }
}
