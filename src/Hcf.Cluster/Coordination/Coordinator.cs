using Akka.Actor;
using Hcf.Results;
using Serilog;

namespace Hcf.Cluster;

/// <param name="Parts">The parts of the store, each with its case and its columns.</param>
/// <param name="Aggregator">Creates the child actor that stores results.</param>
/// <param name="Outcome">Set when the aggregator no longer uses the store.</param>
/// <param name="Hint">How workers on other nodes can join, or null if they cannot.</param>
internal sealed record CoordinatorParts(
    string Run,
    IReadOnlyList<StoredPart> Parts,
    LeaseLedger Ledger,
    Props Aggregator,
    StatusBoard Board,
    ILogger Log,
    CaseLogEvents CaseEvents,
    TaskCompletionSource<RunOutcome> Outcome,
    JoinHint? Hint);

/// <summary>Issues leases, passes new results to the aggregator, and ends the run. Workers communicate only with this actor.</summary>
internal sealed class Coordinator : ReceiveActor, IWithTimers
{
    public const string Name = "coordinator";

    /// <summary>The time that this process's workers have to ask for work, before the run counts as waiting for workers.</summary>
    private const double StartSeconds = 0.5;

    private const int ChecksPerCycle = 4;

    private readonly CoordinatorParts _parts;
    private readonly LeaseLedger _ledger;
    private readonly ILogger _log;
    private readonly IActorRef _aggregator;
    private readonly Dictionary<string, IActorRef> _workers = [];
    private readonly Dictionary<string, int> _caseSent = [];
    private readonly HashSet<Address> _admitted = [];
    private readonly Reissues _reissues;
    private readonly LeasingRecord _record;
    private readonly AwakeClock _clock = new(TimeProvider.System);
    private (int Part, string Text) _lastCase = (-1, "");
    private Exception? _fault;
    private FailedEpoch? _ruleFailure;
    private double _lastCheck;
    private bool _interrupted;
    private bool _ending;
    private bool _waiting;

    public Coordinator(CoordinatorParts parts)
    {
        _parts = parts;
        _ledger = parts.Ledger;
        _log = parts.Log;
        _reissues = new Reissues(_log);
        _record = new LeasingRecord(_ledger, _reissues);
        _aggregator = Context.Watch(Context.ActorOf(parts.Aggregator, "aggregator"));

        Receive<WorkWanted>(OnHeartbeat, _ => IsFromWorker);
        Receive<LeaseComputed>(Complete, result => result.Run == parts.Run && IsFromWorker);
        Receive<LeaseFailed>(Fail, failure => failure.Run == parts.Run && IsFromWorker);
        Receive<RuleFailed>(OnRuleFailed, failure => failure.Run == parts.Run && IsFromWorker);
        Receive<NodeChanged>(OnNodeChanged);
        Receive<NodeHeard>(_record.Note);
        Receive<EpochsStored>(OnStored);
        Receive<Tick>(_ => CheckLeases());
        Receive<InterruptRun>(_ => End(interrupted: true));
        Receive<Terminated>(_ => SetOutcome(), gone => gone.ActorRef.Equals(_aggregator));
        Receive<Terminated>(gone => OnWorkerStopped(gone.ActorRef));
    }

    public ITimerScheduler Timers { get; set; } = null!;

    // A remote message without a sender appears to come from this node's dead letters.
    private bool IsFromWorker =>
        Sender.Path.Address.HasLocalScope ? !Sender.Equals(Context.System.DeadLetters) : _admitted.Contains(Sender.Path.Address);

    protected override void PreStart()
    {
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), StatusBoard.Interval);
        OfferToIdle();
    }

    // A fault of the aggregator ends the run. The code that awaits the outcome reports the fault to the user.
    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(
        maxNrOfRetries: 0,
        withinTimeMilliseconds: -1,
        localOnlyDecider: fault =>
        {
            _fault ??= fault;
            return Directive.Stop;
        },
        loggingEnabled: false);

    // A restart would lose the record of the leases, so a fault of the coordinator ends the run. The run can be resumed.
    protected override void PreRestart(Exception reason, object message)
    {
        _parts.Outcome.TrySetException(reason);
        Context.Stop(Self);
    }

    protected override void PostRestart(Exception reason) => Context.Stop(Self);

    protected override void PostStop() => _parts.Outcome.TrySetException(new InvalidOperationException("The coordinator stopped early."));

    private void OnHeartbeat(WorkWanted wanted)
    {
        bool isNew = !_workers.ContainsKey(wanted.Worker);
        if (isNew)
        {
            _log.Debug("Worker {Worker} on {WorkerNode} joined", wanted.Worker, wanted.Node);
        }

        // Only local workers are watched. The admission actor reports the loss of other nodes.
        _workers[wanted.Worker] = Sender.Path.Address.HasLocalScope ? Context.Watch(Sender) : Sender;
        _record.Note(wanted, isNew);
        (long[] holding, long seen) = wanted.Run == _parts.Run ? (wanted.Holding, wanted.Seen) : ([], 0);
        Reissue(_ledger.RecordHeartbeat(wanted.Worker, wanted.Node, holding, seen, Now()), ReissueCause.Lost);
        if (_ledger.Unseen(wanted.Worker, Now()) is { } unseen)
        {
            Sender.Tell(new LeaseQuery(_parts.Run, unseen.Id));
        }

        Offer(wanted.Worker);
    }

    private void Complete(LeaseComputed result)
    {
        if (!_ending && _ledger.Complete(result, Now()) is > 0 and int added)
        {
            _aggregator.Tell(new EpochRows(result.Part, result.First, result.Rows));
            _record.Note(result, added);
        }

        Offer(result.Worker);
    }

    private void Fail(LeaseFailed failure)
    {
        if (_ledger.Fail(failure, Now()) is { } failed)
        {
            _log.ForContext("Lease", failure.Lease)
                .Error("Epoch {Epoch} of case {Case} failed every time: {Reason}", failed.Epoch, failed.Case, failed.Reason);
        }

        OfferToIdle();
        Offer(failure.Worker);
    }

    // A wrong rule would fail in every attempt and in many epochs, so the run ends at its first failure.
    private void OnRuleFailed(RuleFailed failure)
    {
        if (failure.IsUnavailable && !Sender.Path.Address.HasLocalScope)
        {
            _ledger.Decline(failure.Worker, failure.Lease, Now());
            OfferToIdle();
            Offer(failure.Worker);
        }
        else if (!_ending)
        {
            _ruleFailure = new(failure.Case, failure.Epoch, failure.Reason);
            End(interrupted: false);
        }
    }

    private void OnStored(EpochsStored stored)
    {
        _ledger.Stored(stored.Bytes);
        foreach ((int part, int goal) in stored.Goals)
        {
            _ledger.RaiseGoal(part, goal);
        }

        OfferToIdle();
    }

    private void OnWorkerStopped(IActorRef gone)
    {
        foreach (string worker in _workers.Where(pair => pair.Value.Equals(gone)).Select(pair => pair.Key).ToList())
        {
            _workers.Remove(worker);
            Reissue(_ledger.Reclaim(worker), ReissueCause.LeftBehind);
        }
    }

    private void OnNodeChanged(NodeChanged change)
    {
        _record.Note(change);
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
        bool lacksWorkers = !_record.HasActiveNode || _ledger.LacksWorkersForCode;
        bool waiting = _parts.Hint is not null && !_ending && lacksWorkers && Now() > StartSeconds;
        if (waiting && !_waiting)
        {
            _log.ForContext("Address", _parts.Hint!.Address.ToString())
                .Warning("Waiting for workers. Start them with: {Command}", _parts.Hint.Command());
        }

        _waiting = waiting;

        // A failed epoch may have been waiting for a node that has since become silent.
        OfferToIdle();
        _parts.Board.Post(_record.Status(_waiting, Now()));
    }

    private void Reissue(List<Grant> grants, ReissueCause cause, bool mayWarn = true)
    {
        foreach (Grant grant in grants)
        {
            _reissues.Note(grant, cause, mayWarn, Now());
            _caseSent.Remove(grant.Worker);
        }

        if (grants.Count > 0)
        {
            OfferToIdle();
        }
    }

    private void OfferToIdle()
    {
        if (_ledger.IsDone)
        {
            End(interrupted: false);
        }

        foreach (Grant grant in _ending ? [] : _ledger.OfferToIdle(Now()))
        {
            Send(grant);
        }
    }

    private void Offer(string worker)
    {
        while (!_ending && _ledger.Offer(worker, Now()) is { } grant)
        {
            Send(grant);
        }
    }

    private void Send(Grant grant)
    {
        int part = grant.Case.Part;
        string text = _caseSent.GetValueOrDefault(grant.Worker, -1) == part ? "" : TextOf(part);
        _caseSent[grant.Worker] = part;
        _workers[grant.Worker].Tell(new Lease(_parts.Run, grant.Id, part, text, grant.Epochs.First, grant.Epochs.Count)
        {
            Case = grant.Case.Number,
            QuietSeconds = 2 * _ledger.LeaseCycleSeconds,
        });
        _parts.CaseEvents.Begin(grant.Case.Number);
    }

    private string TextOf(int part)
    {
        _lastCase = _lastCase.Part == part ? _lastCase : (part, _parts.Parts[part].ToText());
        return _lastCase.Text;
    }

    private void End(bool interrupted)
    {
        if (!_ending)
        {
            _ending = true;
            _interrupted = interrupted;
            _aggregator.Tell(new CloseStore());
        }
    }

    private void SetOutcome()
    {
        _parts.Board.Post(_record.Status(isWaiting: false, Now()));
        FailedEpoch[] failures = [.. _ledger.Failures.OrderBy(failed => (failed.Case, failed.Epoch))];
        _ = _fault is null
            ? _parts.Outcome.TrySetResult(
                new RunOutcome(_interrupted, failures, [.. _ledger.AbandonedCases]) { RuleFailure = _ruleFailure })
            : _parts.Outcome.TrySetException(_fault);
        Context.Stop(Self);
    }

    private double Now() => _clock.Read();

    private sealed record Tick;
}
