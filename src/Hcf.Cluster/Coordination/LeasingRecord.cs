using System.Diagnostics;

namespace Hcf.Cluster;

/// <summary>The coordinator's statistics for the status of the run. No lease depends on them.</summary>
internal sealed class LeasingRecord(LeaseLedger ledger, Reissues reissues)
{
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly NodeRoster _roster = new();
    private readonly EpochRate _rate = new();
    private readonly UsageMeter _meter = new();
    private long _completed;

    public bool HasActiveNode => _roster.HasActive;

    private double Now => _clock.Elapsed.TotalSeconds;

    public void Note(NodeChanged change) => _roster.Set(change.Node, change.State, Now);

    public void Note(NodeHeard heard) => _roster.RecordMessage(heard.Node, Now, usage: heard.Usage);

    public void Note(WorkWanted wanted, bool isNew)
    {
        if (isNew)
        {
            _roster.AddWorker(wanted.Node, Now);
        }

        _roster.RecordMessage(wanted.Node, Now);
    }

    /// <param name="epochs">The number of new epochs in the result. It is at least 1.</param>
    public void Note(LeaseComputed result, int epochs)
    {
        string node = ledger.NodeOf(result.Worker) ?? "";
        _completed++;
        _roster.RecordMessage(node, Now, epochs);
        _rate.Add(Now, node, epochs, epochs * ledger.Cases[result.Part].PredictedSeconds, result.Seconds);
    }

    /// <param name="ledgerNow">The time on the ledger's clock.</param>
    public LeasingStatus Status(bool isWaiting, double ledgerNow)
    {
        double now = Now;
        ProcessUsage usage = _meter.Read();
        _rate.Advance(now);
        _roster.RecordMessage(ThisProcess.Name, now, usage: usage);
        return new LeasingStatus
        {
            ElapsedSeconds = now,
            EpochsPerSecond = _rate.EpochsPerSecond,
            WorkPerSecond = _rate.WorkPerSecond,
            Nodes = _roster.Status(now, _rate, node => ledger.LeaseOf(node, ledgerNow)),
            Usage = usage,
            IsWaitingForWorkers = isWaiting,
            CompletedLeases = _completed,
            Reissues = reissues.Counts,
            FailedEpochs = ledger.Failures.Count,
        };
    }
}
