using Hcf.Results;

namespace Hcf.EndToEnd.Tests;

public sealed class ForgetTests(FinishedRun finished) : IClassFixture<FinishedRun>, IDisposable
{
    private const string Uplink = "uplink/mr/full";

    private readonly SmallStudy _study = new();

    private string Folder => _study.Scratch.PathOf("run");

    public void Dispose() => _study.Dispose();

    [Fact]
    public void The_other_schemes_keep_the_files_of_a_run_without_it_and_a_new_run_brings_it_back()
    {
        string[] signal = ["--epochs", "5", "--set", "fidelity=signal", "--set", "blocks=12"];
        string[] all =
            [.. signal, "--set", "schemes=uplink/local-mmse/full,{downlink,uplink}/mr/max-min,downlink/mr/equal"];
        _study.Run("run", all).Succeeded();
        _study.Run("fewer", [.. all, "--set", "schemes=downlink/mr/max-min,uplink/mr/max-min,downlink/mr/equal"]).Succeeded();
        string before = _study.Export("run");

        Finished forget = HcfProcess.Run("forget", Folder, "--scheme", "uplink/local-mmse/full").Succeeded();

        Assert.Contains("10 epochs of uplink/local-mmse/full, in cases 0 and 1", forget.Output, StringComparison.Ordinal);
        Assert.DoesNotContain("unfinished", forget.Error, StringComparison.Ordinal);
        Assert.Equal(_study.Export("fewer"), _study.Export("run"));
        Assert.All(
            ["summary.csv", "fronthaul.csv", "differences.csv", "signal.csv"],
            file => Assert.Equal(_study.Read($"fewer/{file}"), _study.Read($"run/{file}")));
        Assert.Empty(Directory.GetFiles(Path.Combine(Folder, "figures"), "*local-mmse*"));
        _study.Run("run", all).Succeeded();
        Assert.Equal(before, _study.Export("run"));
    }

    [Fact]
    public void A_case_goes_and_the_others_keep_their_numbers()
    {
        finished.CopyTo(Folder);
        string[] before = _study.Export("run").Split('\n');

        HcfProcess.Run("forget", Folder, "--case", "0", "--yes").Succeeded();

        Assert.Equal(before.Where(line => !line.StartsWith("0,", StringComparison.Ordinal)), _study.Export("run").Split('\n'));
        HcfProcess.Run("forget", Folder, "--case", "1").Succeeded();
        _study.Run("run", "--seed", "2").Succeeded();
    }

    [Fact]
    public void What_it_cannot_do_is_refused_and_changes_nothing()
    {
        finished.CopyTo(Folder);
        Dictionary<string, byte[]> before = SmallStudy.Contents(Folder);

        HcfProcess.Run("forget", Folder).WasRefused("--scheme S, --case N");
        HcfProcess.Run("forget", Folder, "--case", "2").WasRefused("from 0 to 1");
        HcfProcess.Run("forget", Folder, "--scheme", "uplink/mmse/full").WasRefused("does not have uplink/mmse/full");
        HcfProcess.Run("forget", _study.Scratch.PathOf("none"), "--case", "0").WasRefused("does not exist");
        Assert.Equal(before, SmallStudy.Contents(Folder));
        Assert.False(Directory.Exists(_study.Scratch.PathOf("none")));

        using HcfProcess run = _study.StartEndless("run");
        HcfProcess.Run("forget", Folder, "--scheme", Uplink, "--yes").WasRefused("Another run is using", $"process {run.Id}");
    }

    [SkippableTheory]
    [InlineData("n", false, 1)]
    [InlineData("", false, 1)]
    [InlineData("y", false, 0)]
    [InlineData("n", true, 0)]
    public void On_a_terminal_it_asks_unless_it_is_told_not_to(string typed, bool isTold, int exitCode)
    {
        finished.CopyTo(Folder);

        (int code, string screen) =
            Screen.Run(typed, ["forget", Folder, "--scheme", Uplink, .. isTold ? ["--yes"] : Array.Empty<string>()]);

        Assert.Equal((exitCode, !isTold), (code, screen.Contains("[y/N]", StringComparison.Ordinal)));
        Assert.Equal(exitCode != 0, _study.Export("run").Contains(Uplink, StringComparison.Ordinal));
    }

    [Fact]
    public void A_kill_leaves_all_epochs_or_none_and_the_same_command_finishes_the_work()
    {
        const int Epochs = 100_000;
        _study.Run("run", "--epochs", $"{Epochs}", "--set", "architectures=cf").Succeeded();
        string[] command = ["forget", Folder, "--scheme", Uplink, "--yes"];
        string kept = _study.Read("run/summary.csv").Split('\n')[1];

        // In the transaction, and then while the result files are written.
        Func<bool>[] moments =
        [
            () => new FileInfo(Path.Combine(Folder, "run.db-wal")) is { Exists: true, Length: > 0 },
            () => Directory.GetDirectories(Folder, ".hcf-*").Length > 0,
        ];
        foreach (Func<bool> moment in moments)
        {
            using var forget = HcfProcess.Start(command);
            forget.WaitUntil(() => moment() || forget.Output.Contains("written again", StringComparison.Ordinal), pauseMs: 1);
            forget.Kill();

            using var left = RunReader.Open(Folder);
            left.Verify(default);
            Assert.Contains(
                string.Join(' ', left.Cases[0].Schemes.Select(each => each.Part.Stored.Count)),
                new[] { $"{Epochs} {Epochs}", $"{Epochs} 0" });
        }

        HcfProcess.Run(command).Succeeded();

        Assert.Equal([kept], _study.Read("run/summary.csv").TrimEnd().Split('\n')[1..]);
        Assert.Empty(Directory.GetDirectories(Folder, ".hcf-*"));
    }
}
