using Akka.Actor;
using Hcf.Results;
using Serilog;

namespace Hcf.Cluster;

/// <param name="Session">Identifies this start of the coordinator.</param>
/// <param name="IsPool">Whether the coordinator waits for more runs. Otherwise it stops with its first run.</param>
/// <param name="Board">Receives the status of all runs together.</param>
/// <param name="Hint">How workers on other nodes can join, or null if they cannot.</param>
/// <param name="Stopped">Set when the coordinator has stopped. It holds the exception of a fault.</param>
internal sealed record CoordinatorParts(
    string Session, bool IsPool, LeasePolicy Policy, StatusBoard Board, ILogger Log, JoinHint? Hint, TaskCompletionSource Stopped);

/// <summary>Issues the leases of all runs, and passes new results to their aggregators. Workers communicate only with this actor.</summary>
internal sealed class Coordinator : ReceiveActor, IWithTimers
{
    public const string Name = "coordinator";

    private const int ChecksPerCycle = 4;

    private readonly CoordinatorParts _parts;
    private readonly LeaseLedger _ledger;
    private readonly RunTable _runs;
    private readonly Dictionary<string, IActorRef> _workers = [];
    private readonly Dictionary<string, CaseWork> _caseSent = [];
    private readonly HashSet<Address> _admitted = [];
    private readonly AwakeClock _clock = new(TimeProvider.System);
    private double _lastCheck;

    public Coordinator(CoordinatorParts parts)
    {
        _parts = parts;
        _ledger = new LeaseLedger(parts.Policy);
        _runs = new RunTable(_ledger, parts.Hint);

        Receive<WorkWanted>(OnHeartbeat, _ => IsFromWorker);
        Receive<LeaseComputed>(Complete, result => result.Session == parts.Session && IsFromWorker);
        Receive<LeaseFailed>(Fail, failure => failure.Session == parts.Session && IsFromWorker);
        Receive<RuleFailed>(OnRuleFailed, failure => failure.Session == parts.Session && IsFromWorker);
        Receive<NodeChanged>(OnNodeChanged);
        Receive<NodeHeard>(heard => _runs.Roster.RecordMessage(heard.Node, _runs.Now, heard.Usage));
        Receive<RunParts>(Start);
        Receive<MoveRun>(Move);
        Receive<EpochsStored>(OnStored);
        Receive<Tick>(_ => CheckLeases());
        Receive<InterruptRun>(interrupt => End(_runs.Find(interrupt.Run), interrupt));
        Receive<Terminated>(gone => OnStopped(gone.ActorRef));
    }

    public ITimerScheduler Timers { get; set; } = null!;

    // A remote message without a sender appears to come from this node's dead letters.
    private bool IsFromWorker =>
        Sender.Path.Address.HasLocalScope ? !Sender.Equals(Context.System.DeadLetters) : _admitted.Contains(Sender.Path.Address);

    protected override void PreStart() => Timers.StartPeriodicTimer(nameof(Tick), new Tick(), StatusBoard.Interval);

    protected override SupervisorStrategy SupervisorStrategy() => new EndOfOneRun(_runs);

    // A restart would lose the record of the leases, so a fault of the coordinator ends all runs. They can be resumed.
    protected override void PreRestart(Exception reason, object message)
    {
        EndWith(reason);
        _parts.Stopped.TrySetException(reason);
        (message as RunParts)?.Outcome.TrySetException(reason);
        Context.Stop(Self);
    }

    protected override void PostRestart(Exception reason) => Context.Stop(Self);

    protected override void PostStop()
    {
        EndWith(new InvalidOperationException("The coordinator stopped early."));
        _parts.Stopped.TrySetResult();
    }

    private void EndWith(Exception fault) => _runs.All.ToList().ForEach(run => run.Parts.Outcome.TrySetException(fault));

    private void Start(RunParts parts)
    {
        Advance(_runs.Add(parts, Context.Watch(Context.ActorOf(parts.Aggregator, $"aggregator-{parts.Ledger.Number}"))));
        _runs.PostAll(Now());
    }

    private void Move(MoveRun move)
    {
        if (_runs.Find(move.Run) is { } run)
        {
            _ledger.Put(run.Ledger, move.Place);
        }
    }

    private void OnHeartbeat(WorkWanted wanted)
    {
        if (!_workers.ContainsKey(wanted.Worker))
        {
            _parts.Log.Debug("Worker {Worker} on {WorkerNode} joined", wanted.Worker, wanted.Node);
            _runs.Roster.AddWorker(wanted.Node, _runs.Now);
        }

        // Only local workers are watched. The admission actor reports the loss of other nodes.
        _workers[wanted.Worker] = Sender.Path.Address.HasLocalScope ? Context.Watch(Sender) : Sender;
        _runs.Roster.RecordMessage(wanted.Node, _runs.Now);
        (long[] holding, long seen) = wanted.Session == _parts.Session ? (wanted.Holding, wanted.Seen) : ([], 0);
        Reissue(_ledger.RecordHeartbeat(wanted.Worker, wanted.Node, holding, seen, Now(), wanted.NodeBytes), ReissueCause.Lost);
        if (_ledger.Unseen(wanted.Worker, Now()) is { } unseen)
        {
            Sender.Tell(new LeaseQuery(_parts.Session, unseen.Id));
        }

        Offer(wanted.Worker);
    }

    private void Complete(LeaseComputed result)
    {
        if (_ledger.Complete(result, Now()) is > 0 and int added && _runs.Find(result.Run) is { } run)
        {
            run.Aggregator.Tell(new EpochRows(result.Part, result.First, result.Rows));
            _runs.Note(run, result, added);
        }

        Offer(result.Worker);
    }

    private void Fail(LeaseFailed failure)
    {
        CoordinatedRun? run = _runs.Find(failure.Run);
        if (_ledger.Fail(failure, Now()) is { } failed)
        {
            run?.Parts.Log.ForContext("Lease", failure.Lease)
                .Error("Epoch {Epoch} of case {Case} failed every time: {Reason}", failed.Epoch, failed.Case, failed.Reason);
        }

        Advance(run);
        Offer(failure.Worker);
    }

    // A wrong rule would fail in every attempt and in many epochs, so its run ends at the first failure. A single run has tried its rules
    // in this process, so they must also be available here.
    private void OnRuleFailed(RuleFailed failure)
    {
        _ledger.Decline(failure.Worker, failure.Lease, Now());
        if (!failure.IsUnavailable || (Sender.Path.Address.HasLocalScope && !_parts.IsPool))
        {
            End(_runs.Find(failure.Run), ruleFailure: new(failure.Case, failure.Epoch, failure.Reason));
        }

        OfferToIdle();
        Offer(failure.Worker);
    }

    private void OnStored(EpochsStored stored)
    {
        if (_runs.OfAggregator(Sender) is { } run)
        {
            run.Ledger.Stored(stored.Bytes);
            foreach ((int part, int goal) in stored.Goals)
            {
                run.Ledger.RaiseGoal(part, goal);
            }

            Advance(run);
        }
    }

    private void OnStopped(IActorRef gone)
    {
        if (_runs.OfAggregator(gone) is { } run)
        {
            _runs.Remove(run, Now());
            if (!_parts.IsPool)
            {
                Context.Stop(Self);
            }
        }

        foreach (string worker in _workers.Where(pair => pair.Value.Equals(gone)).Select(pair => pair.Key).ToList())
        {
            _workers.Remove(worker);
            Reissue(_ledger.Reclaim(worker), ReissueCause.LeftBehind);
        }
    }

    private void OnNodeChanged(NodeChanged change)
    {
        _runs.Roster.Set(change.Node, change.State, _runs.Now);
        if (change.State == NodeState.Active)
        {
            _admitted.Add(change.Address);
            return;
        }

        // The admission actor has already logged the cause, once for all leases of the node.
        Reissue(_ledger.SuspendNode(change.Node), ReissueCause.LeftBehind, mayWarn: false);
        if (change.State != NodeState.Silent)
        {
            _admitted.Remove(change.Address);
            foreach (WorkerAccount worker in _ledger.RemoveNode(change.Node))
            {
                _workers.Remove(worker.Name);
                _caseSent.Remove(worker.Name);
            }
        }
    }

    // Checks all workers for late leases. The interval between checks grows with the number of workers.
    private void CheckLeases()
    {
        if (Now() - _lastCheck < _ledger.LeaseCycleSeconds / ChecksPerCycle)
        {
            return;
        }

        _lastCheck = Now();
        Reissue(_ledger.ReclaimOverdue(Now()), ReissueCause.Overdue);
        Reissue(_ledger.ReclaimStragglers(Now()), ReissueCause.Straggling, mayWarn: false);

        // A failed epoch may have been waiting for a node that has since become silent.
        OfferToIdle();
        _parts.Board.Post(_runs.PostAll(Now()));
    }

    private void Reissue(List<Grant> grants, ReissueCause cause, bool mayWarn = true)
    {
        foreach (Grant grant in grants)
        {
            _runs.Note(grant, cause, mayWarn);
            _caseSent.Remove(grant.Worker);
        }

        if (grants.Count > 0)
        {
            OfferToIdle();
        }
    }

    /// <summary>Call this when a run may have become done, or may have new work.</summary>
    private void Advance(CoordinatedRun? run)
    {
        if (run is { Ledger.IsDone: true })
        {
            End(run);
        }

        OfferToIdle();
    }

    private void End(CoordinatedRun? run, InterruptRun? interrupt = null, FailedEpoch? ruleFailure = null)
    {
        if (run is not null)
        {
            _ledger.Remove(run.Ledger);
            run.End(interrupt, ruleFailure);
        }
    }

    private void OfferToIdle()
    {
        foreach (Grant grant in _ledger.OfferToIdle(Now()))
        {
            Send(grant);
        }
    }

    private void Offer(string worker)
    {
        while (_ledger.Offer(worker, Now()) is { } grant)
        {
            Send(grant);
        }
    }

    private void Send(Grant grant)
    {
        CoordinatedRun run = _runs.Find(grant.Run.Number)!;
        string text = _caseSent.GetValueOrDefault(grant.Worker) == grant.Case ? "" : run.TextOf(grant.Case.Part);
        _caseSent[grant.Worker] = grant.Case;
        _workers[grant.Worker].Tell(new Lease(_parts.Session, grant.Id, grant.Case.Part, text, grant.Epochs.First, grant.Epochs.Count)
        {
            Run = grant.Run.Number,
            RunName = run.Parts.Name,
            Case = grant.Case.Number,
            QuietSeconds = 2 * _ledger.LeaseCycleSeconds,
            IsLarge = _ledger.IsLarge(grant),
        });
        run.Parts.CaseEvents.Begin(grant.Case.Number);
    }

    private double Now() => _clock.Read();

    private sealed record Tick;

    /// <summary>A fault of an aggregator ends only its run. The code that awaits the run's outcome reports the fault to the user.</summary>
    private sealed class EndOfOneRun(RunTable runs) : OneForOneStrategy(0, -1, _ => Directive.Stop, loggingEnabled: false)
    {
        protected override Directive Handle(IActorRef child, Exception exception)
        {
            runs.OfAggregator(child)?.Fault ??= exception;
            return Directive.Stop;
        }
    }
}
