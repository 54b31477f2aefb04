using System.Net;
using System.Text.RegularExpressions;

namespace Hcf.EndToEnd.Tests;

/// <summary>The report as its reader gets it: on a wide screen, on a phone and on paper.</summary>
public sealed class ReportPageTests : IDisposable
{
    private const string FirstFigure = ".lead figure svg";

    private readonly SmallStudy _study = new();

    private string Folder => _study.Scratch.PathOf("run");

    public void Dispose() => _study.Dispose();

    [SkippableFact]
    public void Each_example_has_its_own_answer_and_figure_on_the_first_screen()
    {
        using Browser page = new();

        Open(page, "paper-micro", "--epochs", "300");
        Assert.Matches("apart from mr-published.*SE of CF.*the cellular network gives.*SE of HCF-1/2", page.Read(".answer p")[0]);
        page.WaitFor(".answer p", "set aside downlink/mr-published/equal and downlink/mr-published/max-min, because");

        Open(page, Example("streams"), "--epochs", "20", "--set", "schemes=uplink/{mmse,stream-mmse}/full");
        Assert.Matches("busiest link's payload can be as low as .* under uplink/stream-mmse/full", page.Read(".answer p")[0]);
        Assert.Empty(((string[])["Busiest link's payload (Gb/s)", "Pareto front"]).Except(page.Read($"{FirstFigure} text")));

        Open(page, Example("energy"), "--epochs", "120", "--set", "blocks=10");
        Assert.Matches("energy efficiency of HCF .* Mbit/J.* the weakest users get less: the 95%-likely SE is", page.Read(".answer p")[0]);

        Open(page, Example("street"), "--epochs", "8");
        Assert.Matches(
            @"Cellular CF HCF .*the paper's model TR 38.901 path loss line of sight planar arrays k-means sites 0 .*SE \(bit/s/Hz\)$",
            string.Join(' ', page.Read($"{FirstFigure} text")));
        Assert.Empty(page.Read($"{FirstFigure} text[font-size='10']"));
    }

    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_printed_report_has_every_cell_of_a_wide_and_long_table_and_its_headings_on_each_page(bool inFirefox)
    {
        string pdftotext = ExternalTool.Find("pdftotext", "poppler-utils");
        using Browser page = new(inFirefox);
        string[] sets =
        [
            "architectures=cellular,cf,hcf", "blocks=10", "schemes=downlink/mr/{equal,max-min},uplink/{mr,local-mmse}/full",
            "sweep.area.radius_m={from=400,to=2800,step=200}", "sweep.fronthaul.link_gbps=0.3,10",
        ];
        _study.Run("run", ["--epochs", "3", .. sets.SelectMany(set => new[] { "--set", set })]).Succeeded();
        page.Open(new Uri(Path.Combine(Folder, "report.html")).AbsoluteUri, 1400);

        page.Print(_study.Scratch.PathOf("report.pdf"));

        // The words of the rows must appear in their order. In the raw order of the file, a cell with two lines stays together.
        string[] sheets = ExternalTool.Output(pdftotext, ["-raw", _study.Scratch.PathOf("report.pdf"), "-"]).Split('\f');
        string[] rows = [.. page.Read("main > .scroll tbody tr").Select(WithoutSpaces)];
        string headings = WithoutSpaces(page.Read("main > .scroll thead").Single());
        sheets = Array.ConvertAll(sheets, WithoutSpaces);
        Assert.Equal(78, rows.Length);
        Assert.Contains(rows, row => row.Contains("e-", StringComparison.Ordinal));
        string[] used = [.. rows.Select(row => Assert.Single(sheets, sheet => sheet.Contains(row, StringComparison.Ordinal))).Distinct()];
        Assert.InRange(used.Length, 2, 5);
        Assert.All(used, sheet => Assert.Contains(headings, sheet, StringComparison.Ordinal));
    }

    [SkippableFact]
    public void The_maps_are_linked_and_served_and_those_of_one_scheme_share_their_colours()
    {
        using Browser page = new();
        _study.Run("run", "--set", "architectures=cellular,cf").Succeeded();
        HcfProcess.Run("coverage", Folder, "--cell-m", "250").Succeeded();
        HcfProcess.Run("links", Folder, "--case", "1").Succeeded();

        // The view links the maps even before the folder's own report does. A new report removes none of them.
        using ViewedRun view = new(Folder);
        page.Open($"{view.Url}report.html", 1400);
        string[] links = page.Read(".maps a", "href");
        Array.ForEach([1, 2], _ => HcfProcess.Run("report", Folder).Succeeded());
        page.Open(new Uri(Path.Combine(Folder, "report.html")).AbsoluteUri, 1400);

        Assert.Equal(5, links.Length);
        Assert.Equal(links, page.Read(".maps a", "href"));
        Assert.All(links, link => Assert.Equal((HttpStatusCode.OK, _study.Read($"run/{link}")), view.Get(link)));
        string[] Legend(string architecture) =>
        [
            .. Regex.Matches(_study.Read($"run/figures/coverage-downlink-mr-max-min-{architecture}.svg"),
                @"fill=""(#\w+)"".*\n<text.*>(.*)<")
                .Select(entry => $"{entry.Groups[1]} {entry.Groups[2]}").Where(entry => char.IsDigit(entry[8])),
        ];
        Assert.InRange(Legend("cf").Length, 3, 8);
        Assert.Equal(Legend("cf"), Legend("cellular"));
    }

    [SkippableFact]
    public void A_plans_report_has_words_prices_and_true_advice()
    {
        using Browser page = new();
        string[] designs = ["--set", "sweep.network.antennas=16,32", "--set", "cost.site=7"];

        Open(page, _study.File, ["--target-se", "0.001", .. designs]);
        Assert.Matches(@"is case \d \(H?CF with (16|32) antennas\)", page.Read(".answer p")[0]);
        page.WaitFor(".answer p", "prices of 7 per site, 0.1 per antenna and 1 per km of fibre");

        Open(page, _study.File, ["--target-se", "50", "--epochs", "50", .. designs]);
        page.WaitFor(".answer p", "every design misses the target. More epochs would not change this.");
        Assert.DoesNotContain("--epochs", page.Read("main")[0], StringComparison.Ordinal);
    }

    private static string Example(string name) => Checkout.PathOf("examples", $"{name}.toml");

    private static string WithoutSpaces(string text) => Regex.Replace(text, @"\s", "").Normalize(System.Text.NormalizationForm.FormKC);

    /// <summary>Runs a study, and checks what every report must show on a phone and on a laptop.</summary>
    private void Open(Browser page, string study, params string[] more)
    {
        string folder = _study.Scratch.PathOf(Path.GetRandomFileName());
        HcfProcess.Run([more.Contains("--target-se") ? "plan" : "run", study, "--out", folder, .. more]).Succeeded();
        string url = new Uri(Path.Combine(folder, "report.html")).AbsoluteUri;
        page.Open(url, 390, 844);
        Assert.True(page.IsInView(".answer p") && page.IsInView(FirstFigure, share: 0.2), study);
        Assert.Empty(page.CutOff);

        page.Open(url, 1366, 768);
        Assert.True(page.IsInView(".answer p") && page.IsInView(FirstFigure), study);
        Assert.Empty(page.ClippedLabels);
        Assert.Equal(["Results", "Details"], page.Read("h2")[^2..]);
    }
}
