using Hcf.Cluster;

namespace Hcf.Dashboard.Tests;

/// <summary>The file's property names come from types in Hcf.Cluster. Renaming one would make old histories unreadable.</summary>
public sealed class HistoryFileTests : IDisposable
{
    private const string FormatOne = """
        {
          "format": 1, "run": "c2214af0d169", "state": "STATE", "saved": "2026-01-02T03:04:05+00:00", "resumed_epochs": 6,
          "leasing": {
            "elapsed_seconds": 7, "epochs_per_second": 8, "work_per_second": 9, "usage": { "cpu_cores": 0.5, "memory_bytes": 10 },
            "is_waiting_for_workers": true, "completed_leases": 11, "reissued_leases": 10, "failed_epochs": 12,
            "reissues": { "Lost": 1, "Overdue": 2, "Straggling": 3, "LeftBehind": 4 },
            "nodes": [
              {
                "name": "a", "state": "Active", "workers": 2, "epochs": 3, "epochs_per_second": 4, "quiet_seconds": 5,
                "lease": { "case": 6, "seconds": 7, "is_late": true }, "usage": { "cpu_cores": 8, "memory_bytes": 9 }
              },
              { "name": "b", "state": "Silent", "workers": 0, "epochs": 0, "epochs_per_second": 0 },
              { "name": "c", "state": "Lost", "workers": 0, "epochs": 0, "epochs_per_second": 0 },
              { "name": "d", "state": "Left", "workers": 0, "epochs": 0, "epochs_per_second": 0 },
              { "name": "e", "state": "Refused", "workers": 0, "epochs": 0, "epochs_per_second": 0 }
            ]
          },
          "timeline": {
            "step_seconds": 4, "seconds": 7, "tracks": [{ "node": "a", "epochs": [1, 2] }],
            "marks": [
              { "seconds": 1, "kind": "Joined", "count": 5, "node": "a" },
              { "seconds": 2, "kind": "Left", "count": 1, "node": "d" },
              { "seconds": 3, "kind": "Lost", "count": 1, "node": "c" },
              { "seconds": 4, "kind": "Reissued", "count": 10, "node": "" },
              { "seconds": 5, "kind": "Resumed", "count": 1, "node": "" }
            ]
          }
        }
        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Every_member_of_the_first_format_is_read()
    {
        RunHistory history = Read("Running");

        (LeasingStatus leasing, Timeline timeline) = (history.Leasing, history.Timeline);
        Assert.Equal(("c2214af0d169", 6), (history.Run, history.ResumedEpochs));
        Assert.Equal(new(2026, 1, 2, 3, 4, 5, TimeSpan.Zero), history.Saved);
        Assert.Equal((7, 8, 9, new(0.5, 10)), (leasing.ElapsedSeconds, leasing.EpochsPerSecond, leasing.WorkPerSecond, leasing.Usage));
        Assert.Equal((true, 11, 12), (leasing.IsWaitingForWorkers, leasing.CompletedLeases, leasing.FailedEpochs));
        Assert.Equal(
            [ReissueCause.Lost, ReissueCause.Overdue, ReissueCause.Straggling, ReissueCause.LeftBehind],
            leasing.Reissues.OrderBy(each => each.Value).Select(each => each.Key));
        Assert.Equal(
            new("a", NodeState.Active, 2, 3, 4) { QuietSeconds = 5, Lease = new(6, 7, true), Usage = new(8, 9) }, leasing.Nodes[0]);
        Assert.Equal(
            [NodeState.Silent, NodeState.Lost, NodeState.Left, NodeState.Refused], leasing.Nodes.Skip(1).Select(node => node.State));
        Assert.Equal((4, 7, "a"), (timeline.StepSeconds, timeline.Seconds, timeline.Tracks.Single().Node));
        Assert.Equal([1, 2], timeline.Tracks[0].Epochs);
        Assert.Equal(
            [
                new(1, MarkKind.Joined, 5, "a"), new(2, MarkKind.Left, 1, "d"), new(3, MarkKind.Lost, 1, "c"),
                new(4, MarkKind.Reissued, 10, ""), new(5, MarkKind.Resumed, 1, ""),
            ],
            timeline.Marks);
    }

    [Fact]
    public void Every_state_that_a_run_can_save_is_read() => Assert.Equal(
        [RunState.Running, RunState.Waiting, RunState.Finished, RunState.Interrupted, RunState.Failed],
        "Running Waiting Finished Interrupted Failed".Split(' ').Select(state => Read(state).State));

    private RunHistory Read(string state)
    {
        _scratch.Write("history.json", FormatOne.Replace("STATE", state, StringComparison.Ordinal));
        return RunHistory.Read(_scratch.Folder)!;
    }
}
