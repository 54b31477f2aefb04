using System.Diagnostics;

namespace Hcf.Cluster;

/// <summary>What the coordinator notes down for others to see. No lease depends on it.</summary>
internal sealed class LeasingRecord(LeaseLedger ledger, Reissues reissues)
{
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly NodeRoster _roster = new();
    private readonly EpochRate _pace = new();
    private readonly UsageMeter _meter = new();
    private long _completed;

    public bool HasActiveNode => _roster.HasActive;

    private double Now => _clock.Elapsed.TotalSeconds;

    public void Note(NodeChanged change) => _roster.Set(change.Node, change.State, Now);

    public void Note(NodeHeard heard) => _roster.Hear(heard.Node, Now, usage: heard.Usage);

    public void Note(WorkWanted wanted, bool isNew)
    {
        if (isNew)
        {
            _roster.AddWorker(wanted.Node, Now);
        }

        _roster.Hear(wanted.Node, Now);
    }

    /// <param name="epochs">Those of its epochs that are new; at least one.</param>
    public void Note(LeaseComputed result, int epochs)
    {
        string node = ledger.NodeOf(result.Worker) ?? "";
        _completed++;
        _roster.Hear(node, Now, epochs);
        _pace.Add(Now, node, epochs, epochs * ledger.Cases[result.Part].PredictedSeconds, result.Seconds);
    }

    /// <param name="ledgerNow">The time on the ledger's clock.</param>
    public LeasingStatus Status(bool isWaiting, double ledgerNow)
    {
        double now = Now;
        ProcessUsage usage = _meter.Read();
        _pace.Advance(now);
        _roster.Hear(ThisProcess.Name, now, usage: usage);
        return new LeasingStatus
        {
            ElapsedSeconds = now,
            EpochsPerSecond = _pace.EpochsPerSecond,
            WorkPerSecond = _pace.WorkPerSecond,
            Nodes = _roster.Status(now, _pace, node => ledger.LeaseOf(node, ledgerNow)),
            Usage = usage,
            IsWaitingForWorkers = isWaiting,
            CompletedLeases = _completed,
            Reissues = reissues.Counts,
            FailedEpochs = ledger.Failures.Count,
        };
    }
}
