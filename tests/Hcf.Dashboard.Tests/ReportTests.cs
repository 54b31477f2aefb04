using System.Text.RegularExpressions;
using CsCheck;
using Hcf.Radio;

namespace Hcf.Dashboard.Tests;

public sealed partial class ReportTests : IDisposable
{
    private const string FourArchitectures = "architectures=['cellular', 'cf', 'hcf', 'hcf-half']";

    private readonly MadeUpReport _report = new();

    public void Dispose() => _report.Dispose();

    [Fact]
    public void The_page_has_the_summary_the_study_the_seed_and_the_build_and_fetches_nothing()
    {
        _report.Write((_, _, slot) => slot == 3 ? 0.735 : 1.25, stored: 100, "schemes=['uplink/mr/max-min']", "seed=77");

        string text = System.Net.WebUtility.HtmlDecode(Tags().Replace(_report.Html, " "));
        Assert.Matches(@"uplink/mr/max-min +HCF +1\.25 +1\.25 to 1\.25 +6\.25 +1\.25 +1\.25 +2\.50 ", text);

        // Two users send 26.5% of 0.2 W for 100 of 200 symbols, and 1.25 Gb/s cross the 24 links: 0.1325 + 25.6 + 19.8 + 0.3125 W.
        Assert.Matches(@"uplink/mr/max-min +HCF +73\.5% +45\.8 +0\.273 ", text);
        Assert.Contains("seed 77 · hcf test", text, StringComparison.Ordinal);
        Assert.Contains("radius_m = 500", text, StringComparison.Ordinal);
        Assert.DoesNotContain("unfinished", text, StringComparison.Ordinal);
        Assert.DoesNotMatch(@"<script|<link|src=|url\(|@import|href=""(?!#|figures/)", _report.Html);
        Assert.All(_report.Files, file => Assert.Contains($"figures/{Path.GetFileName(file)}", _report.Html, StringComparison.Ordinal));
    }

    [Fact]
    public void The_page_opens_with_a_sentence_from_the_numbers()
    {
        // The payload is the third fronthaul metric after the two users' SE.
        _report.Write(
            (@case, epoch, slot) => (slot == 4 ? 20 - (5 * @case.Number) : (1 + (epoch % 7)) * (1 - (0.11 * @case.Number))),
            stored: 100,
            "architectures=cf,hcf");

        Assert.Contains(
            "HCF gives 89% (89 to 89%) of the 95%-likely SE of CF, with 75% of its fronthaul load.",
            _report.Html.Split("<h2>")[0],
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0, "no epoch is stored yet", 0)]
    [InlineData(1, "it lacks 99 epochs", 6)]
    public void An_unfinished_run_says_so(int stored, string notice, int figures)
    {
        _report.Write((_, _, _) => 1, stored);

        Assert.Contains(notice, _report.Html, StringComparison.Ordinal);
        Assert.Equal(figures, _report.Files.Length);
    }

    [Fact]
    public void Any_mix_of_zero_tiny_and_large_results_stays_inside_its_figures() =>
        Gen.OneOf(0, 5e-324, 1e-300, 1e-8, 1, 1, 40).Array[1, 4].Holds(
            values =>
            {
                using MadeUpReport report = new();
                report.Write((@case, epoch, _) => values[(@case.Number + epoch) % values.Length], 2, "sweep.fronthaul.loss=[0, 1e-4, 1]");

                Assert.DoesNotMatch("NaN|Infinity|∞", report.Html);
                Assert.DoesNotMatch(@"points=""[^""]*(-|\d{4})", report.Html);
            },
            count: 25);

    [Fact]
    public void Every_scheme_is_in_the_figure_of_its_link_and_method()
    {
        string all = string.Join(", ", Scheme.All.Select(scheme => $"'{scheme.Name}'"));

        _report.Write((_, epoch, _) => epoch / 4.0, stored: 3, $"schemes=[{all}]", "blocks=10", FourArchitectures);

        int[] curves = [.. Directory.GetFiles(_report.FigureFolder, "sum-se-cdf-*").Select(file => Curves().Count(File.ReadAllText(file)))];
        Assert.Equal(4 * Scheme.All.Count, curves.Sum());
        Assert.Equal(Scheme.All.DistinctBy(scheme => (scheme.Link, scheme.Method)).Count(), curves.Length);
    }

    [Fact]
    public void A_sweep_of_200_cases_lists_each_and_opens_with_a_few_figures()
    {
        _report.Write(
            (@case, epoch, _) => 1 + @case.Number + epoch,
            stored: 2,
            FourArchitectures,
            "sweep.area.radius_m=[100, 200, 300, 400, 500, 600, 700, 800, 900, 1000]",
            "sweep.network.users=[2, 3, 4, 5, 6]");

        Assert.Equal(200, _report.Html.Split(" to ").Count(rest => Regex.IsMatch(rest, @"^[\d.]+</td>")));
        Assert.InRange(_report.Html.AsSpan().Count("<figure>"), 1, 12);
        Assert.InRange(_report.Html.Length, 0, 8_000_000);
    }

    [Fact]
    public void A_later_report_removes_its_own_stale_figures_and_no_file_of_the_user()
    {
        _report.Write((_, _, _) => 1, stored: 1);
        string stale = Path.Combine(_report.FigureFolder, "map-hcf.svg"), kept = Path.Combine(_report.FigureFolder, "for-my-talk.svg");
        File.Copy(stale, kept);

        _report.Write((_, _, _) => 1, stored: 1, "sweep.area.radius_m=[500, 600]");

        Assert.DoesNotContain(stale, _report.Files);
        Assert.Contains(kept, _report.Files);
        Assert.Contains(Path.Combine(_report.FigureFolder, "map-hcf-area.radius_m-600.svg"), _report.Files);
    }

    [Theory]
    [InlineData("<script>alert(1)</script>")]
    [InlineData("=1+1 & \"</title><b>")]
    public void A_studys_name_stays_text(string name)
    {
        _report.Write((_, _, _) => 1, stored: 1, $"name='{name}'");

        Assert.DoesNotMatch("<script|<b>", _report.Html);
        Assert.Equal(name, System.Net.WebUtility.HtmlDecode(_report.Html.Split("<h1>")[1].Split('<')[0]));
        Assert.Contains(name, _report["map-hcf"].Texts);
    }

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tags();

    [GeneratedRegex("points=\"[^\"]{500,}")]
    private static partial Regex Curves();
}
