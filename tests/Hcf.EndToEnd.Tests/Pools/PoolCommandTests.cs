using System.Text.Json.Nodes;

namespace Hcf.EndToEnd.Tests;

/// <summary>One pool serves all tests of this class. Each test has its own owner.</summary>
public sealed class PoolCommandTests(PoolCommandTests.Standing standing) : IClassFixture<PoolCommandTests.Standing>
{
    private readonly PoolLab _pool = standing.Pool;

    [Fact]
    public void A_study_with_its_files_gives_the_output_and_the_report_of_a_local_run_and_the_pool_has_them_too()
    {
        string sites = _pool.Study.Scratch.Write("sites.csv", "name,x_m,y_m,colour\nnorth,0,90,red\nsouth,10,-80,blue");
        string[] study = ["--set", "architectures=custom", "--set", $"area.sites_file={sites}", "--set", "sweep.fronthaul.bits=4,none"];
        Finished alone = _pool.Study.Run("files-alone", study).Succeeded();

        Finished pooled = _pool.Run("files", [.. study, "--owner", "files"]).Succeeded();

        Assert.Equal(alone.Output.Replace("files-alone", "files", StringComparison.Ordinal), pooled.Output);
        Assert.Equal(Warnings(alone), Warnings(pooled));
        _pool.AssertSameResults("files", "files-alone");
        _pool.AssertSameResults($"pool/{RunOf("files")}", "files-alone");
        Assert.Equal(_pool.Study.Read("files-alone/report.html"), _pool.Study.Read("files/report.html"));
        Assert.Contains("\"Event\":\"CaseFinished\"", _pool.Study.Read("files/log.clef"), StringComparison.Ordinal);
        Assert.All(
            _pool.Study.Read("files/log.clef").TrimEnd().Split('\n'),
            line => Assert.Equal(RunOf("files"), (string?)JsonNode.Parse(line)!["Run"]));
    }

    [Theory]
    [InlineData("plan", "--target-se", "0.4", "--set", "sweep.network.antennas=16,32,64")]
    [InlineData("run", "--set", "precision=0.2", "--epochs", "5000")]
    public void A_plan_and_a_precision_stop_where_they_stop_alone(string command, params string[] more)
    {
        Finished Run(string folder, params string[] options) =>
            HcfProcess.Run([command, .. _pool.Study.Command(folder, [.. more, .. options])[1..]]).Succeeded();
        string alone = Run($"{command}-alone").Output;

        Assert.Equal(alone.Replace("-alone", "", StringComparison.Ordinal), Run(command, [.. _pool.Options, "--owner", command]).Output);
        _pool.AssertSameResults(command, $"{command}-alone");
    }

    [Fact]
    public void A_detached_run_is_fetched_by_the_same_command_and_nothing_is_computed_again()
    {
        string run = _pool.Detach("--owner", "Zoë O'Neil");
        Assert.Matches("^zoë-o-neil-small-[0-9a-f]{10}$", run);
        Assert.False(Path.Exists(_pool.Study.Scratch.PathOf("unused")));
        standing.Process.WaitUntil(() => _pool.StateOf(run) == "finished", pauseMs: 200);

        _pool.Run("fetched", "--owner", "Zoë O'Neil", "--detach").Succeeded();
        string log = _pool.Study.Read("fetched/log.clef");
        _pool.Run("fetched", "--owner", "Zoë O'Neil").Succeeded();

        _pool.AssertSameAsAlone("fetched");
        Assert.Equal((log, 1), (_pool.Study.Read("fetched/log.clef"), standing.Process.Said($"Queued run {run}")));
    }

    [Fact]
    public void A_local_folder_is_extended_as_by_a_local_run_and_the_pool_computes_only_what_it_lacks()
    {
        string[] first = ["--epochs", "50", "--set", "sweep.network.users=3,4"];
        string[] second = ["--epochs", "80", "--set", "sweep.network.users=4,5", "--set", "schemes=uplink/mr/full,uplink/mr/max-min"];
        Array.ForEach(["grown", "grown-alone"], folder => _pool.Study.Run(folder, first).Succeeded());

        _pool.Run("grown", [.. second, "--owner", "grown"]).Succeeded();

        _pool.AssertSameAsAlone("grown", second);
        _pool.Run("grown", "--epochs", "90", "--set", "sweep.network.users=5", "--set", "schemes=uplink/mr/full", "--owner", "more")
            .Succeeded();
        standing.Process.WaitForError($"{RunOf("more")} leaves the queue");
        Assert.Equal(1, standing.Process.Error.Split('\n')
            .Count(line => line.Contains("Stored 180 of 180 epochs, 20 of them", StringComparison.Ordinal)));
    }

    [Theory]
    [MemberData(nameof(OldRunTests.Formats), MemberType = typeof(OldRunTests))]
    public void A_folder_of_a_released_format_is_extended_as_by_a_local_run(string format)
    {
        foreach (string folder in (string[])[format, $"{format}-alone"])
        {
            string path = Directory.CreateDirectory(_pool.Study.Scratch.PathOf(folder)).FullName;
            File.Copy(Checkout.PathOf("tests", "fixtures", format, "run.db"), Path.Combine(path, "run.db"));
            string[] options = folder == format ? [.. _pool.Options, "--owner", format] : [];
            HcfProcess.Run(["run", Checkout.PathOf("tests", "fixtures", "study.toml"), "--out", path, "--epochs", "7", .. options])
                .Succeeded();
        }

        _pool.AssertSameResults(format, $"{format}-alone");
    }

    [Fact]
    public void A_closed_terminal_leaves_the_run_going_and_a_cancel_ends_every_client_with_its_epochs()
    {
        string[] study = [.. PoolLab.Endless, .. UndisturbedRun.Study, "--owner", "leaver"];
        HcfProcess first = _pool.Client("left", study);
        string run = first.WordAfter("INF Run ");
        first.Signal("HUP");
        Assert.Equal((130, 1), (first.WaitForExit().ExitCode, first.Said("The run goes on.")));

        HcfProcess second = _pool.Client("left", [.. study, "--priority", "-3"]);
        second.WaitUntil(() => second.Said("is on the pool") > 0 && _pool.StoredBy("leaver") > 0, pauseMs: 200);
        _pool.Run("other", [.. UndisturbedRun.Study, "--owner", "leaver"])
            .WasRefused("is under way for 100000000 epochs", "asks for 300 epochs");
        Assert.Matches(
            $@"^run +study +owner +priority +state +stored_epochs +total_epochs +seconds_left\n{run} +small +leaver +-3 +running ",
            HcfProcess.Run(["queue", .. _pool.Options]).Output);
        Assert.Equal(
            ["run", "study", "owner", "priority", "state", "stored_epochs", "total_epochs", "seconds_left"],
            _pool.Queue()[0].AsObject().Select(member => member.Key));

        Assert.StartsWith($"Cancelled {run}.", _pool.Cancel(run).Succeeded().Output, StringComparison.Ordinal);
        Assert.Equal(130, second.WaitForExit().ExitCode);
        Assert.Equal(("cancelled", _pool.StoredBy("leaver")), (_pool.StateOf(run), _pool.Lab.Stored("left").Count));
        _pool.Cancel(run).WasRefused("has already ended as cancelled");
    }

    private static string[] Warnings(Finished run) =>
        [.. run.Error.Split('\n').Where(line => line.Contains(" WRN ", StringComparison.Ordinal)).Select(line => line[9..])];

    private string RunOf(string owner) => (string)_pool.Queue().Single(row => (string?)row["owner"] == owner)["run"]!;

    public sealed class Standing : IDisposable
    {
        public Standing() => Process = Pool.Serve(workers: 1);

        internal PoolLab Pool { get; } = new();

        internal HcfProcess Process { get; }

        public void Dispose() => Pool.Dispose();
    }
}
