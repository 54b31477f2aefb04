using Hcf.Results;

namespace Hcf.EndToEnd.Tests;

/// <summary>A folder keeps the code of its rules, never mixes two versions, and runs that code only when it is asked to.</summary>
public sealed class StoredRuleTests : IDisposable
{
    private const string Schemes = "schemes = ['uplink/mr/{full,mine}']", Code = "def mine(level): return [level] * 4";

    private readonly RuleStudy _study = new();

    public void Dispose() => _study.Dispose();

    [SkippableFact]
    public void An_edited_rule_is_refused_and_the_named_command_removes_only_its_results()
    {
        _study.Write(Schemes, "mine.py", Code, "level = 0.5");
        Finished Run() => HcfProcess.Run(["run", "study.toml"], _study.Scratch.Folder);
        Run().Succeeded();
        string folder = Directory.GetDirectories(_study.Scratch.PathOf("runs")).Single();
        string before = _study.Export(folder);
        _study.Scratch.Write("mine.py", Code.Replace("[level]", "[level / 2]", StringComparison.Ordinal));

        Finished refused = Run();

        refused.WasRefused("another version of the rule \"mine\" (the code changed in mine.py)");
        Assert.Equal(before, _study.Export(folder));
        HcfProcess.Run(refused.Error.Split(": hcf ")[^1].Trim().Split(' '), _study.Scratch.Folder).Succeeded();
        using (var run = RunReader.Open(folder))
        {
            Assert.Equal([40, 0], run.Cases[0].Schemes.Select(scheme => scheme.Part.Stored.Count));
        }

        Run().Succeeded();
        _study.Run().Succeeded();
        Assert.Equal(_study.Export(), _study.Export(folder));
        Assert.NotEqual(before, _study.Export());
    }

    [SkippableFact]
    public void Another_parameter_or_data_file_is_another_version_and_another_timeout_is_not()
    {
        _study.Scratch.Write("data.txt", "1");
        _study.Write(Schemes, "mine.py", Code, "level = 0.5\nfiles = ['data.txt']");
        _study.Run().Succeeded();

        _study.Run("--set", "rules.mine.timeout_s=100", "--epochs", "50").Succeeded();
        _study.Run("--set", "rules.mine.level=0.25").WasRefused("level is 0.5 in the folder and 0.25 in this study", "--rule mine");
        _study.Scratch.Write("data.txt", "2");
        _study.Run().WasRefused("the code changed in data.txt");
    }

    [SkippableFact]
    public void A_rule_is_added_swept_and_left_out_again_without_losing_a_sample()
    {
        _study.Write("schemes = ['uplink/mr/full']");
        _study.Run().Succeeded();
        _study.Write(Schemes, "mine.py", Code, "level = 0.5");
        _study.Run().Succeeded();
        _study.Run("--set", "sweep.rules.mine.level=0.25,0.5").Succeeded();
        string extended = _study.Export();
        HcfProcess.Run("run", _study.File, "--set", "sweep.rules.mine.level=0.25,0.5", "--out", _study.Scratch.PathOf("fresh")).Succeeded();
        Assert.Equal(_study.Export(_study.Scratch.PathOf("fresh")), extended);

        File.Delete(_study.Scratch.PathOf("mine.py"));
        _study.Write("schemes = ['uplink/mr/full']");
        _study.Run().Succeeded();

        Assert.StartsWith(extended, _study.Export(), StringComparison.Ordinal);
        string compared = _study.Read("compare", "--case", "0", "--against", "1", "--scheme", "uplink/mr/mine").Succeeded().Output;
        Assert.Contains("rules.mine.level = 0.25", compared, StringComparison.Ordinal);
    }

    [SkippableFact]
    public void Forgetting_a_pilot_rule_removes_every_scheme_of_its_cases_only()
    {
        _study.Write("sweep.'radio.pilot_assignment' = ['greedy', 'mine']", "mine.py", "def mine(): return [0, 0, 1, 1]");
        _study.Run().Succeeded();

        _study.Read("forget", "--rule", "mien").WasRefused("Did you mean \"mine\"?");
        _study.Read("forget", "--rule", "mine").Succeeded();

        using var run = RunReader.Open(_study.Folder);
        Assert.Equal([40, 0], run.Cases.Select(@case => @case.CountedEpochs));
    }

    [SkippableFact]
    public void The_store_holds_the_files_once_for_all_cases()
    {
        byte[] weights = new byte[1 << 20];
        new Random(1).NextBytes(weights);
        File.WriteAllBytes(_study.Scratch.PathOf("weights.bin"), weights);
        _study.Write(Schemes, "mine.py", Code, "files = ['weights.bin']\n[sweep]\n'rules.mine.level' = { from = 0.1, to = 1, step = 0.1 }");

        _study.Run("--epochs", "2").Succeeded();
        _study.Read("forget", "--case", "0").Succeeded();

        Assert.InRange(new FileInfo(Path.Combine(_study.Folder, "run.db")).Length, 1 << 20, 4 << 20);
        using var run = RunReader.Open(_study.Folder);
        Assert.All(run.Cases, @case => Assert.Equal(weights, @case.Case.FindRule("mine")!.Code!.Files[1].Content));
    }

    [SkippableFact]
    public void A_plan_sweeps_a_rule_and_its_chosen_study_runs_without_the_original_files()
    {
        _study.Write(
            "schemes = ['uplink/local-mr/full']\nnetwork.clustering = 'mine'\nsweep.'rules.mine.count' = { from = 1, to = 4, step = 1 }",
            "mine.py",
            "import numpy as np\ndef mine(gain_db, count): return gain_db >= np.sort(gain_db)[:, -count, None]");

        HcfProcess.Run("plan", _study.File, "--target-se", "0.001", "--minimise", "payload_gbps", "--epochs", "400", "--out", _study.Folder)
            .Succeeded();

        File.Delete(_study.Scratch.PathOf("mine.py"));
        string chosen = Path.Combine(_study.Folder, "chosen.toml");
        string count = File.ReadLines(chosen).Single(line => line.StartsWith("count = ", StringComparison.Ordinal))[^1..];
        HcfProcess.Run("run", chosen, "--epochs", "5", "--out", _study.Scratch.PathOf("chosen")).Succeeded();
        Assert.Equal(
            SmallStudy.Table(_study.Export()).Where(row => row["rules.mine.count"] == count).Take(20).Select(row => row["se"]),
            SmallStudy.Table(_study.Export(_study.Scratch.PathOf("chosen"))).Select(row => row["se"]));
    }

    [SkippableFact]
    public void No_command_that_reads_a_folder_runs_its_code_unless_it_is_allowed_to()
    {
        string marker = _study.Scratch.PathOf("code-ran");
        _study.Write(
            "schemes = ['uplink/local-mr/full', 'downlink/mr/equal']\nnetwork.clustering = 'mine'",
            "mine.py",
            $"open(r'{marker}', 'w').close()\ndef mine(gain_db): return gain_db == gain_db.max(axis=1, keepdims=True)");
        _study.Run().Succeeded();
        string report = File.ReadAllText(Path.Combine(_study.Folder, "report.html"));
        File.Delete(marker);
        string[][] needingCode =
        [
            ["inspect", "--case", "0", "--epoch", "0"], ["links", "--case", "0"],
            ["export", "--drops", "--to", _study.Scratch.PathOf("d.npz")],
        ];

        _study.Read("report").Succeeded();
        _study.Read("coverage").Succeeded();
        _study.Read("plot", "--cdf", "--to", _study.Scratch.PathOf("cdf.svg")).Succeeded();
        _study.Read("export", "--to", _study.Scratch.PathOf("samples.mat")).Succeeded();
        _study.Read("compare", "--case", "0", "--against-scheme", "downlink/mr/equal").Succeeded();
        Assert.All(needingCode, command => _study.Read(command[0], command[1..]).WasRefused("\"mine\"", "add --allow-code"));
        using (var view = HcfProcess.Start("view", _study.Folder, "--dashboard", Loopback.FreeAddress()))
        {
            view.WaitUntil(() => (view.Output + view.Error).Contains("http://", StringComparison.Ordinal));
        }

        Assert.False(File.Exists(marker));
        Assert.Equal(report, File.ReadAllText(Path.Combine(_study.Folder, "report.html")));
        foreach (string[] command in needingCode)
        {
            _study.Read(command[0], [.. command[1..], "--allow-code"]).Succeeded();
            Assert.True(File.Exists(marker));
            File.Delete(marker);
        }
    }
}
