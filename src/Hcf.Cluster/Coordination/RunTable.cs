using System.Diagnostics;
using Akka.Actor;

namespace Hcf.Cluster;

/// <summary>The runs of a coordinator, and the status that it posts for each of them and for all together.</summary>
/// <param name="hint">How workers on other nodes can join, or null if they cannot.</param>
internal sealed class RunTable(LeaseLedger ledger, JoinHint? hint)
{
    /// <summary>The time that this process's workers have to ask for work, before a run counts as waiting for workers.</summary>
    private const double StartSeconds = 0.5;

    /// <summary>How long the status of all runs shows a node after it has gone.</summary>
    private const double GoneSeconds = 3600;

    private readonly Dictionary<int, CoordinatedRun> _runs = [];
    private readonly LeasingRecord _total = new(Serilog.Core.Logger.None, start: 0);
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly UsageMeter _meter = new();

    public NodeRoster Roster { get; } = new();

    public IEnumerable<CoordinatedRun> All => _runs.Values;

    /// <summary>The time for the statistics. Unlike the ledger's clock, it includes the pauses of this process.</summary>
    public double Now => _clock.Elapsed.TotalSeconds;

    /// <summary>A run that still takes results, or null.</summary>
    public CoordinatedRun? Find(int number) => _runs.GetValueOrDefault(number) is { IsEnding: false } run ? run : null;

    public CoordinatedRun? OfAggregator(IActorRef aggregator) => All.FirstOrDefault(run => run.Aggregator.Equals(aggregator));

    public CoordinatedRun Add(RunParts parts, IActorRef aggregator)
    {
        _runs[parts.Ledger.Number] = new(parts, aggregator, new LeasingRecord(parts.Log, Now));
        ledger.Put(parts.Ledger, parts.Place);
        return _runs[parts.Ledger.Number];
    }

    /// <summary>Posts the last status of a run whose aggregator has stopped, and sets its outcome.</summary>
    public void Remove(CoordinatedRun run, double ledgerNow)
    {
        _runs.Remove(run.Ledger.Number);
        ledger.Remove(run.Ledger);
        run.SetWaiting(null);
        Post(run, ledgerNow);
        run.SetOutcome();
    }

    /// <param name="epochs">The number of new epochs in the result. It is at least 1.</param>
    public void Note(CoordinatedRun run, LeaseComputed result, int epochs)
    {
        string node = ledger.NodeOf(result.Worker) ?? "";
        Roster.RecordMessage(node, Now);
        run.Record.Note(Now, node, run.Ledger.Cases[result.Part], epochs, result.Seconds);
        _total.Note(Now, node, run.Ledger.Cases[result.Part], epochs, result.Seconds);
    }

    /// <inheritdoc cref="Reissues.Note"/>
    public void Note(Grant grant, ReissueCause cause, bool mayWarn)
    {
        if (Find(grant.Run.Number) is { } run)
        {
            run.Record.Reissues.Note(grant, cause, mayWarn, Now);
            _total.Reissues.Note(grant, cause, mayWarn, Now);
        }
    }

    /// <summary>Posts the status of each run, and returns the status of all runs together.</summary>
    public LeasingStatus PostAll(double ledgerNow)
    {
        Roster.RecordMessage(ThisProcess.Name, Now, _meter.Read());
        foreach (CoordinatedRun run in All)
        {
            run.SetWaiting(run.IsEnding || ledger.IsQueued(run.Ledger) || ledgerNow <= StartSeconds ? null : HintFor(run.Ledger));
            Post(run, ledgerNow);
        }

        return _total.Status(Now, Roster.Status(Now, Now - GoneSeconds), node => ledger.LeaseOf(node, ledgerNow)) with
        {
            Usage = _meter.Read(),
            IsWaitingForWorkers = !Roster.HasActive,
        };
    }

    /// <summary>Returns null if the run has a worker that can compute its next epochs.</summary>
    private JoinHint? HintFor(RunLedger run) =>
        hint is null || !Roster.HasActive ? hint
        : !ledger.LacksSuitableWorkers(run) ? null
        : hint with { NeededBytes = ledger.FitsAnyNode(run.Next!) ? null : run.Next!.WorkerBytes };

    private void Post(CoordinatedRun run, double ledgerNow)
    {
        IEnumerable<NodeStatus> nodes = Roster.Status(Now, since: run.Record.Start);
        LeasingStatus status = run.Record.Status(Now, nodes, node => ledger.LeaseOf(node, ledgerNow, run.Ledger));
        run.Post(status with { Usage = _meter.Read(), IsQueued = ledger.IsQueued(run.Ledger) });
    }
}
