using System.Text.RegularExpressions;
using Hcf.Studies;

namespace Hcf.EndToEnd.Tests;

/// <summary>What the commands say beside their figures, so that those are not misread.</summary>
public sealed class PlainWordsTests : IDisposable
{
    private const string Tdd = "radio.prelog = \"tdd\"";

    private readonly SmallStudy _study = new();

    private string Folder => _study.Scratch.PathOf("run");

    public void Dispose() => _study.Dispose();

    [Theory]
    [InlineData(true, "run", "--set", "seed=1")]
    [InlineData(true, "run", "--set", "sweep.radio.prelog=tdd,paper")]
    [InlineData(true, "plan", "--target-mbps", "0.01")]
    [InlineData(false, "run", "--set", "radio.prelog=tdd")]
    public void A_line_under_the_rates_says_that_each_direction_has_the_whole_band(bool isSaid, string command, params string[] more)
    {
        string output = HcfProcess.Run([command, _study.File, "--out", Folder, .. more]).Succeeded().Output;
        string page = System.Net.WebUtility.HtmlDecode(_study.Read("run/report.html"));

        Assert.All([output, page], text => Assert.Equal(isSaid, text.Contains($"downlink, set {Tdd}", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_table_that_is_too_wide_for_its_rates_says_so() => Assert.Contains(
        "The Mb/s columns do not fit here",
        _study.Run("run", "--epochs", "2", "--set", "sweep.area.radius_m=100,200", "--set", "schemes=uplink/{mr,zf,mmse}/max-min").Output,
        StringComparison.Ordinal);

    /// <summary>Each of 4 eAPs sends 12 users' values where it would send the samples of its 4 antennas, and no pilots.</summary>
    [Fact]
    public void A_load_above_that_of_CF_is_not_called_a_saving() => Assert.Matches(
        @"cf +local .* none: 2\.91 times as much",
        _study.Run("run", "--epochs", "1", "--set", "network.users=12", "--set", "blocks=20", "--set", "schemes=uplink/{mr,local-mr}/full")
            .Output);

    [Fact]
    public void The_help_of_run_names_every_built_in_study()
    {
        string[] words = Regex.Split(HcfProcess.Run("run", "--help").Succeeded().Output, @"[\s,.]+");

        Assert.Empty(BuiltInStudies.Names.Except(words));
    }

    [Fact]
    public void An_export_for_MATLAB_names_the_variables_that_hold_indices()
    {
        _study.Run("run", "--epochs", "1", "--set", "sweep.fronthaul.bits=2,4,none").Succeeded();

        Assert.StartsWith(
            "These variables hold indices from 1 into NAME_names: architecture, fronthaul_bits and scheme. "
                + "The numbers of fronthaul.bits are in fronthaul_bits_value",
            HcfProcess.Run("export", Folder, "--to", _study.Scratch.PathOf("all.mat")).Succeeded().Error,
            StringComparison.Ordinal);
    }

    [SkippableFact]
    public void Links_escapes_a_name_on_a_terminal_and_gives_it_to_a_program_as_it_is()
    {
        string sites = _study.Scratch.Write("sites.csv", "name,x_m,y_m\n\"a\e[31mb\",50,0");
        _study.Run("run", "--epochs", "1", "--set", "architectures=custom", "--set", $"area.sites_file={sites}").Succeeded();

        string screen = Screen.Run("", "links", Folder, "--case", "0").Printed;

        Assert.Contains(@",a\u001B[31mb,", screen, StringComparison.Ordinal);
        Assert.DoesNotContain("\e[31m", screen, StringComparison.Ordinal);
        Assert.Contains(",a\e[31mb,", HcfProcess.Run("links", Folder, "--case", "0").Output, StringComparison.Ordinal);
    }

    [Fact]
    public void The_chosen_design_keeps_the_heights_that_another_design_had_read()
    {
        string study = Checkout.PathOf("tests", "inputs", "swept-rows", "study.toml"), chosen = _study.Scratch.PathOf("chosen");
        HcfProcess.Run("plan", study, "--target-se", "1e-9", "--out", Folder).Succeeded();

        Finished again = HcfProcess.Run("run", Path.Combine(Folder, "chosen.toml"), "--epochs", "100", "--out", chosen).Succeeded();

        Assert.DoesNotContain("WRN", again.Error, StringComparison.Ordinal);
        double[] FirstSamples(string run) =>
            [.. SmallStudy.Table(_study.Export(run)).Take(800).Select(row => SmallStudy.Number(row["se"]))];
        Assert.Equal(FirstSamples("run"), FirstSamples("chosen"));
    }

    /// <summary>Two transmitters with two paths and one, of which the first and the last of three users get none.</summary>
    [SkippableFact]
    public void The_manuals_DeepMIMO_lines_take_arrays_of_different_widths_and_write_every_user()
    {
        const string Python = "/usr/bin/python3";
        const string Data = """
            import os, sys
            os.chdir(sys.argv[1])
            nan, users = np.nan, np.arange(3)
            def site(power):
                power = np.array(power)
                return {"power": power, "aod_az": 0 * power + 30, "aod_el": 0 * power + 95, "inter": 0 * power + np.arange(power.shape[1])}
            sites = [site([[nan, nan], [-90, -100], [nan, nan]]), site([[nan], [-80], [nan]])]
            """;
        Skip.If(
            !File.Exists(Python) || ExternalTool.Run(Python, ["-c", "import numpy"]).ExitCode != 0, "Debian's python3-numpy is absent.");
        string[] blocks =
        [
            .. File.ReadAllText(Checkout.PathOf("docs", "links.md")).Split("```python").Skip(1).Select(block => block.Split("```")[0]),
        ];

        ExternalTool.Output(Python, ["-W", "error", "-c", string.Join('\n', blocks[0], Data, blocks[^1]), _study.Scratch.Folder]);

        Study study = StudyLoader.Load(
            "micro", ["architectures=cf", "network.antennas=8", $"area.links_file={_study.Scratch.PathOf("links.csv")}"]);
        const double None = double.NegativeInfinity;
        Assert.Equal(
            [None, Math.Round(10 * Math.Log10(1.1e-9), 6), None, None, -80, None],
            study.Cases[0].Scenario.Drop(1, 0).Sites.SelectMany(site => site.GainDb).Select(gain => Math.Round(gain, 6)));
    }
}
