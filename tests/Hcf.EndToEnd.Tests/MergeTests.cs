namespace Hcf.EndToEnd.Tests;

public sealed class MergeTests : IDisposable
{
    private const string Steps = "sweep.together.";

    private readonly SmallStudy _study = new();

    /// <summary>The changes that make the whole study, and then those of each piece. Semicolons separate the changes.</summary>
    public static TheoryData<string, string[]> Splits => new()
    {
        { "sweep.network.users=2,3,4", ["sweep.network.users=2,4", "sweep.network.users=3"] },
        { "sweep.fronthaul.bits=4,8,none", ["fronthaul.bits=8", "sweep.fronthaul.bits=4,none"] },
        { "sweep.area.radius_m=300,200,100", ["sweep.area.radius_m=100", "sweep.area.radius_m=300,200"] },
        {
            "architectures=cellular,cf,hcf;network.central_share=0.5",
            ["architectures=cellular,cf", "architectures=hcf;network.central_share=0.5"]
        },
        {
            "max_min_gap=0.001;schemes=uplink/mr/full,downlink/mr/max-min",
            ["schemes=uplink/mr/full", "schemes=downlink/mr/max-min;max_min_gap=0.001"]
        },
        {
            "blocks=10;schemes=uplink/{mr,local-mr,mmse}/full",
            ["blocks=10;schemes=uplink/{mr,local-mr}/full", "blocks=10;schemes=uplink/{local-mr,mmse}/full"]
        },
        { "epochs=40", ["epochs=10", "epochs=40"] },
        {
            "sweep.fronthaul.topology=tree,star;sweep.network.users=2,3",
            [
                "sweep.fronthaul.topology=tree;sweep.network.users=3", "sweep.fronthaul.topology=tree,star;sweep.network.users=2",
                "sweep.fronthaul.topology=star;sweep.network.users=2,3",
            ]
        },
        {
            $"{Steps}network.users=2,3;{Steps}area.radius_m=200,100;{Steps}labels=few,more",
            [
                $"{Steps}network.users=2;{Steps}area.radius_m=200;{Steps}labels=few",
                $"{Steps}network.users=3;{Steps}area.radius_m=100;{Steps}labels=more",
            ]
        },
        {
            "epochs=900;precision=0.3;sweep.network.users=2,3",
            ["epochs=900;precision=0.3;sweep.network.users=2", "epochs=900;precision=0.3;sweep.network.users=3"]
        },
    };

    public void Dispose() => _study.Dispose();

    [Theory]
    [MemberData(nameof(Splits))]
    public void A_merged_folder_equals_one_run_of_the_whole_and_is_extended_like_it(string whole, string[] pieces)
    {
        string output = Run("whole", whole).Output;
        string[] inputs = [.. pieces.Select((piece, at) => RunInto($"pieces/{at}", piece))];
        string[] before = ViewedRun.Listing(PathOf("pieces"));

        Finished merged = Merge(inputs).Succeeded();

        Assert.Equal(before, ViewedRun.Listing(PathOf("pieces")));
        Assert.Equal(output.Replace(PathOf("whole"), PathOf("merged"), StringComparison.Ordinal), merged.Output);
        AssertSameAsWhole("report.html");
        Assert.Contains("epochs, 0 of them", Run("merged", whole).Error, StringComparison.Ordinal);
        Array.ForEach(["whole", "merged"], folder => Run(folder, $"{whole};epochs=45"));
        AssertSameAsWhole();
    }

    [Theory]
    [InlineData("seed=2", "seed is 1 in ", " and 2 in ")]
    [InlineData(
        "radio.user_power_mw=10;sweep.network.users=2,3", "radio.user_power_mw is 200 in ", "--set sweep.radio.user_power_mw=VALUE")]
    [InlineData("architectures=cellular;area.radius_m=100", "area.radius_m is 500 in ", " and 100 in ")]
    [InlineData("schemes=uplink/mmse/full;blocks=3", "blocks is 1 in ", " and 3 in ")]
    [InlineData("max_min_gap=0.01", "max_min_gap is ", "0.01 in ")]
    public void Other_physics_is_refused_by_name(string other, params string[] mentions)
    {
        Merge(RunInto("a", "epochs=2"), RunInto("b", $"{other};epochs=2")).WasRefused(mentions);
        Assert.False(Path.Exists(PathOf("merged")));
    }

    [Fact]
    public void The_advice_of_a_refusal_makes_two_fixed_values_one_sweep()
    {
        string[] inputs = [RunInto("a", "network.users=2"), RunInto("b", "network.users=3")];
        Merge(inputs).WasRefused("--set sweep.network.users=VALUE");

        Assert.Contains("epochs, 0 of them", Run("a", "network.users=2;sweep.network.users=2").Error, StringComparison.Ordinal);
        Merge(inputs).Succeeded();

        Run("whole", "sweep.network.users=2,3");
        AssertSameAsWhole();
    }

    [Fact]
    public void A_run_is_never_overwritten_and_an_input_must_be_a_run()
    {
        string input = RunInto("merged", "epochs=2");

        Merge(input).WasRefused("already holds a run");
        HcfProcess.Run("merge", input, PathOf("nothing"), "--out", PathOf("new")).WasRefused("nothing/run.db does not exist");
    }

    [Fact]
    public void Gaps_other_prices_and_a_plan_are_named_and_the_whole_study_fills_the_gaps()
    {
        HcfProcess.Run("plan", _study.File, "--target-se", "1e-9", "--set", "sweep.network.users=2", "--out", PathOf("plan")).Succeeded();

        string warnings = Merge(RunInto("a", "sweep.network.users=3;cost.site=7"), PathOf("plan"))
            .Succeeded().Error.ReplaceLineEndings(" ");

        Assert.All(["differ in cost.site", "but not its answer", "cover only 2 of the 8"], text => Assert.Matches(
            text.Replace(" ", " +", StringComparison.Ordinal), warnings));
        Array.ForEach(["whole", "merged"], folder => Run(folder, "sweep.network.users=2,3;epochs=300"));
        AssertSameAsWhole("report.html");
    }

    [SkippableFact]
    public void Rules_are_merged_with_their_code_and_another_version_is_refused()
    {
        string Rule(double eta) => "rules.mine.file="
            + _study.Scratch.Write(Interpreters.Require("mine.py"), $"def mine(gain_db): return 0 * gain_db[:, 0] + {eta}");
        string[] inputs = [RunInto("a", "schemes=uplink/mr/full"), RunInto("b", $"{Rule(1)};schemes=uplink/mr/mine")];
        Run("whole", $"{Rule(1)};schemes=uplink/mr/{{full,mine}}");

        Merge(inputs[1], RunInto("c", $"{Rule(0)};schemes=uplink/mr/mine")).WasRefused("different versions of the rule \"mine\"");
        Merge(inputs).Succeeded();

        AssertSameAsWhole("report.html");
    }

    [Theory]
    [MemberData(nameof(OldRunTests.Formats), MemberType = typeof(OldRunTests))]
    public void A_folder_of_a_released_format_is_merged_with_a_new_one_and_extended(string format)
    {
        string study = Checkout.PathOf("tests", "fixtures", "study.toml");
        void RunFixture(string folder, params string[] more) =>
            HcfProcess.Run(["run", study, "--out", PathOf(folder), .. more]).Succeeded();
        foreach (string folder in (string[])["old", "whole", "new"])
        {
            Directory.CreateDirectory(PathOf(folder));
            File.Copy(Checkout.PathOf("tests", "fixtures", format, "run.db"), PathOf($"{folder}/run.db"));
        }

        // A new case of an older folder has that folder's corrections.
        string[] whole = ["--set", "sweep.fronthaul.bits=4,8,none"];
        RunFixture("new", "--set", "sweep.fronthaul.bits=8");
        HcfProcess.Run("forget", PathOf("new"), "--case", "0", "--case", "1", "--case", "2", "--yes").Succeeded();
        RunFixture("whole", whole);
        string[] before = ViewedRun.Listing(PathOf("old"));

        Merge(PathOf("old"), PathOf("new")).Succeeded();

        Assert.Equal(before, ViewedRun.Listing(PathOf("old")));
        AssertSameAsWhole();
        Array.ForEach(["whole", "merged"], folder => RunFixture(folder, [.. whole, "--epochs", "7"]));
        AssertSameAsWhole();
    }

    [Fact]
    public void Older_folders_are_merged_with_a_fresh_one_unless_their_epochs_lack_a_correction()
    {
        static string Fixture(int format) => Checkout.PathOf("tests", "fixtures", $"format-{format}");
        string study = Checkout.PathOf("tests", "fixtures", "study.toml");
        HcfProcess.Run("run", study, "--out", PathOf("new"), "--set", "sweep.fronthaul.bits=8").Succeeded();

        Merge(Fixture(1), PathOf("new")).WasRefused("did not pad short frames");
        Assert.Contains("Different builds", Merge(Fixture(2), Fixture(3), PathOf("new")).Succeeded().Error, StringComparison.Ordinal);

        // Format 2 has no energy, but format 3 has the same epochs with it.
        Dictionary<string, string>[] rows = SmallStudy.Table(_study.Read("merged/summary.csv"));
        Assert.Equal(["4", "8", "none"], rows.Select(row => row["fronthaul.bits"]).Distinct());
        Assert.All(rows, row => Assert.NotEmpty(row["power_w"]));
    }

    [Fact]
    public void A_kill_during_the_merge_leaves_the_inputs_and_no_run_and_the_same_command_succeeds()
    {
        string[] inputs = [RunInto("pieces/a", "architectures=cf"), RunInto("pieces/b", "architectures=hcf")];
        string[] before = ViewedRun.Listing(PathOf("pieces"));
        Run("whole", "seed=1");
        foreach (string moment in (string[])["run.db.new", "run.db"])
        {
            using var merge = HcfProcess.Start(["merge", .. inputs, "--out", PathOf("merged")]);
            merge.WaitUntil(() => File.Exists(PathOf($"merged/.hcf-merge/{moment}")) || File.Exists(PathOf("merged/run.db")), pauseMs: 1);
            merge.Kill();

            // On a busy machine, the kill may come too late. The folder is then whole.
            if (File.Exists(PathOf("merged/run.db")))
            {
                AssertSameAsWhole("report.html");
                File.Delete(PathOf("merged/run.db"));
            }
        }

        Merge(inputs).Succeeded();

        Assert.Equal(before, ViewedRun.Listing(PathOf("pieces")));
        AssertSameAsWhole("report.html");
        Assert.Empty(Directory.GetFileSystemEntries(PathOf("merged"), ".hcf*"));
    }

    private string PathOf(string name) => _study.Scratch.PathOf(name);

    private Finished Run(string folder, string sets) =>
        _study.Run(folder, [.. $"epochs=20;{sets}".Split(';').SelectMany(set => new[] { "--set", set })]).Succeeded();

    private string RunInto(string folder, string sets)
    {
        Run(folder, sets);
        return PathOf(folder);
    }

    private Finished Merge(params string[] inputs) => HcfProcess.Run(["merge", .. inputs, "--out", PathOf("merged")]);

    private void AssertSameAsWhole(params string[] more)
    {
        Assert.Equal(_study.Export("whole"), _study.Export("merged"));
        Assert.All(
            ["summary.csv", "fronthaul.csv", "differences.csv", .. more],
            (string file) => Assert.Equal(_study.Read($"whole/{file}"), _study.Read($"merged/{file}")));
    }
}
