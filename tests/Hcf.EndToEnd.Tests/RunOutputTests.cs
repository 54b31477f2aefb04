using System.Text.Json;
using Hcf.Cli.Running;
using Hcf.Cluster;
using Hcf.Results;
using Hcf.Studies;
using Serilog.Core;

namespace Hcf.EndToEnd.Tests;

public sealed class RunOutputTests : IDisposable
{
    private readonly SmallStudy _study = new();

    public void Dispose() => _study.Dispose();

    [Fact]
    public void The_papers_microcell_prints_its_tables_within_80_columns_with_the_papers_loads()
    {
        string output = HcfProcess.RunInNewProcess(["run", "paper-micro", "--epochs", "20"], _study.Scratch.Folder).Succeeded().Output;

        string[] lines = output.TrimEnd().Split('\n');
        Assert.All(lines, line => Assert.InRange(line.Length, 0, 80));
        Assert.Equal(6 * 4, lines.Count(line => line.Contains(" to ", StringComparison.Ordinal)));
        Assert.Matches(@"cf +central +32 +20\.48\nhcf +central +24 +15\.36 +25%\nhcf-half +central +16 +10\.24 +50%", output);
        Assert.Equal(
            ["0", "20.48", "15.36", "10.24"],
            SmallStudy.Table(_study.Read(lines[^1]["Saved in ".Length..] + "/fronthaul.csv")).Select(row => row["payload_gbps"]));
    }

    [Fact]
    public void Without_a_folder_the_same_cases_resume_and_other_physics_goes_elsewhere()
    {
        Finished Run(params string[] more) =>
            HcfProcess.RunInNewProcess(["run", _study.File, "--set", "name='../=1+1 [red]{Run}'", .. more], _study.Scratch.Folder)
                .Succeeded();

        Run("--epochs", "10");
        Finished fewer = Run("--epochs", "4");
        Finished other = Run("--epochs", "4", "--seed", "2");

        Assert.Contains("holds 12 epochs more than this study", fewer.Error, StringComparison.Ordinal);
        Assert.Contains("Running ../=1+1 [red]{Run} into", other.Error, StringComparison.Ordinal);
        Assert.StartsWith("../=1+1 [red]{Run}: ", other.Output, StringComparison.Ordinal);
        Assert.Equal(2, Directory.GetDirectories(_study.Scratch.PathOf("runs"), "1-1-red-run-*").Length);
    }

    [Fact]
    public void One_of_a_thing_is_singular_and_a_precision_that_the_cap_cuts_short_is_warned_of()
    {
        string error =
            _study.Run("run", "--epochs", "1", "--workers", "1", "--set", "architectures=cf", "--set", "precision=0.01").Succeeded().Error;

        Assert.Matches(@": 1 case, 1 worker\r?\n(?s:.*)Stored 1 of 1 epoch, ", error);
        Assert.Contains("precision = 0.01 is not reached", error, StringComparison.Ordinal);
    }

    /// <summary>The name is that which the first release gave this study's folder.</summary>
    [Fact]
    public void A_study_keeps_its_default_folder() => Assert.Equal(
        Path.Combine("runs", "a-campus-44f7a9e890"),
        DefaultFolder.Of(StudyLoader.Load(Checkout.PathOf("examples", "campus.toml"), []), isPlan: false));

    [Fact]
    public void The_log_has_a_progress_line_every_five_seconds() => Assert.Equal(TimeSpan.FromSeconds(5), RunWatchers.LogInterval);

    [Fact]
    public void Each_event_in_the_log_file_names_its_run_and_node()
    {
        _study.Run("run", "--epochs", "1").Succeeded();

        JsonElement[] events = [.. File.ReadLines(_study.Scratch.PathOf("run/log.clef")).Select(line => JsonElement.Parse(line))];

        Assert.Equal("small", events[0].GetProperty("Study").GetString());
        Assert.Single(events.Select(each => (each.GetProperty("Run").GetString(), each.GetProperty("Node").GetString())).Distinct());
    }

    [Fact]
    public void An_inspected_epoch_evaluates_to_the_SE_that_the_run_stored()
    {
        _study.Run("run", "--epochs", "8").Succeeded();
        string network = HcfProcess.Run("inspect", _study.Scratch.PathOf("run"), "--case", "1", "--epoch", "7").Succeeded().Output;

        string answer =
            HcfProcess.Run("eval", _study.Scratch.Write("network.json", network), "--scheme", "uplink/mr/full").Succeeded().Output;

        double[] se = JsonElement.Parse(answer).GetProperty("uplink/mr/full").GetProperty("se").Deserialize<double[]>()!;
        IEnumerable<string> stored = SmallStudy.Table(_study.Export("run"))
            .Where(row => (row["case"], row["scheme"], row["epoch"]) is ("1", "uplink/mr/full", "7"))
            .Select(row => row["se"]);
        Assert.Equal(se, stored.Select(SmallStudy.Number), (expected, actual) => Math.Abs(expected - actual) < 1e-6 * expected);
    }

    [Fact]
    public void A_failed_epoch_comes_with_a_command_that_a_shell_can_run() => Assert.Equal(
        ["Epoch 17 of case 2 failed: no convergence", @"    hcf inspect 'Ann'\''s run' --case 2 --epoch 17"],
        FailureNotices.Of(new RunOutcome(false, [new FailedEpoch(2, 17, "no convergence")], []), "Ann's run"));

    [Fact]
    public async Task A_run_in_which_every_epoch_failed_still_writes_its_files_and_ends_with_exit_code_1()
    {
        string folder = _study.Scratch.PathOf("run");
        using var store = RunStore.Open(folder, StudyLoader.Load(_study.File, []), "test", default);
        RunOutcome outcome = new(WasInterrupted: false, [new FailedEpoch(0, 0, "no convergence")], AbandonedCases: [0, 1]);
        ActiveRun run = new(Akka.Actor.ActorRefs.Nobody, 0, new StatusBoard("run"), Task.FromResult(outcome));

        Assert.Equal(1, await new RunEnding(store, folder, Logger.None).ConcludeAsync(run, default));
        Assert.Empty(SmallStudy.Table(_study.Read("run/summary.csv")));
    }

    [Theory]
    [InlineData(0, "0")]
    [InlineData(2.5, "2.50")]
    [InlineData(0.99996, "1.00")]
    [InlineData(0.009551, "0.00955")]
    [InlineData(5.93e-5, "5.93e-5")]
    [InlineData(12.34, "12.3")]
    public void A_figure_has_three_significant_digits(double value, string text) => Assert.Equal(text, Digits.Three(value));
}
