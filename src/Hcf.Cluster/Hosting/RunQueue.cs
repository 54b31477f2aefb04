using Akka.Actor;
using Hcf.Results;
using Hcf.Studies;
using Serilog;

namespace Hcf.Cluster;

/// <summary>Gives runs to a coordinator. It is thread-safe.</summary>
/// <param name="designsAhead">How many designs a plan starts in advance.</param>
internal sealed class RunQueue(IActorRef coordinator, CoordinatorParts parts, int designsAhead)
{
    private int _lastRun = -1;

    /// <summary>The actor that workers ask for work.</summary>
    public IActorRef Coordinator => coordinator;

    /// <summary>The nodes, and the statistics of all runs together.</summary>
    public LeasingStatus Status => parts.Board.Leasing;

    /// <summary>Completes when the coordinator has stopped. It throws after a fault.</summary>
    public Task Stopped => parts.Stopped.Task;

    /// <summary>Starts to compute the missing epochs of a store. Only the actors may use the store until the run ends.</summary>
    /// <param name="name">The run's identifier in the log and in the status.</param>
    /// <param name="interrupt">Makes the coordinator store the results that have arrived, and end the run.</param>
    /// <param name="wrapSink">Lets a test or a benchmark intercept the calls from the aggregator to the store.</param>
    public ActiveRun Start(
        string name, QueuePlace place, RunStore store, ILogger log, CancellationToken interrupt,
        Func<IResultSink, IResultSink>? wrapSink = null)
    {
        var goals = EpochGoals.For(store, interrupt, designsAhead);
        IReadOnlyList<StoredPart> stored = store.Reader.Parts;
        RunLedger ledger = new(Interlocked.Increment(ref _lastRun), [.. stored.Select(WorkOf)], parts.Policy);
        foreach (StoredPart part in stored)
        {
            ledger.RaiseGoal(part.Index, goals[part]);
        }

        StatusBoard board = new(name);
        CaseLogEvents events = new(log, store.Reader.Contents, board);
        IResultSink sink = new ResultSink(store, goals, board, events, interrupt);
        TaskCompletionSource<RunOutcome> outcome = new(TaskCreationOptions.RunContinuationsAsynchronously);
        Props aggregator = Props.Create<Aggregator>(wrapSink?.Invoke(sink) ?? sink).WithDispatcher("hcf.aggregator-thread");
        coordinator.Tell(new RunParts(name, place, stored, ledger, aggregator, board, log, events, outcome));
        ActiveRun run = new(coordinator, ledger.Number, board, outcome.Task);
        CancellationTokenRegistration registration = interrupt.Register(
            () => coordinator.Tell(new InterruptRun(run.Number, IsCancel: false)));
        _ = outcome.Task.ContinueWith(_ => registration.Dispose(), TaskScheduler.Default);
        return run;
    }

    /// <summary>Stops the coordinator, which dismisses the nodes. It throws if the coordinator has failed.</summary>
    public Task StopAsync()
    {
        coordinator.Tell(PoisonPill.Instance);
        return Stopped;
    }

    private static CaseWork WorkOf(StoredPart part)
    {
        var cost = CaseCost.Of(part.Case);
        return new(part.Index, part.Layout.Width, cost.SecondsPerEpoch, part.Stored.Ranges)
        {
            Number = part.Number,
            RuleTimeoutS = part.Case.UsedRules.Max(rule => (double?)rule.TimeoutS),
            WorkerBytes = cost.WorkerBytes,
        };
    }
}
