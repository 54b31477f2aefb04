using System.Diagnostics;
using Akka.Actor;
using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;
using Serilog;

namespace Hcf.Cluster;

/// <param name="Dispatcher">The one thread that the worker and its roles share.</param>
/// <param name="Station">Creates the driver of the epochs for a dispatcher.</param>
/// <param name="Heartbeat">How often the worker reports its leases to the coordinator.</param>
internal sealed record WorkerParts(
    string Name, string Node, ICanTell Coordinator, string Dispatcher, Func<string, Props> Station, TimeSpan Heartbeat, ILogger Log)
{
    /// <summary>Called with the number of epochs of each computed lease.</summary>
    public Action<int>? OnComputed { get; init; }

    /// <summary>Runs the code of own rules. Without it, the worker runs no code.</summary>
    public NodeRules? Rules { get; init; }
}

/// <summary>Passes one lease at a time to its driver, and answers the lease's sender. It survives runs and faults of its driver.</summary>
internal sealed class Worker : ReceiveActor, IWithTimers
{
    /// <summary>How long a worker without a lease keeps the memory of its last case.</summary>
    private static readonly TimeSpan KeepCaseFor = TimeSpan.FromSeconds(1);

    private readonly WorkerParts _parts;
    private readonly Queue<(Lease Lease, IActorRef From)> _leases = [];
    private readonly Stopwatch _computing = new();
    private readonly Stopwatch _sinceHeartbeat = new();
    private readonly Stopwatch _idle = new();
    private readonly WorkerRules _rules;
    private readonly long _nodeBytes = Limits.AvailableBytes;
    private (int Run, string Text, Case Case, EpochLayout Layout)? _case;
    private Lease? _lastWithText;
    private IActorRef? _station;
    private string? _crash;
    private string _session = "";
    private long _seen;

    public Worker(WorkerParts parts)
    {
        _parts = parts;
        _rules = new WorkerRules(parts.Rules);
        Receive<Tick>(_ => OnTick());
        Receive<Lease>(Accept);
        Receive<LeaseQuery>(query => RecordSeen(query.Session, query.Lease));
        Receive<EpochsSimulated>(done => Finish(done.Rows));
        Receive<SimulationFailed>(OnFailed);
        Receive<Terminated>(_ => OnStationStopped());
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        AskForWork();
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), _parts.Heartbeat);
    }

    // After an exception, the state of the driver is unknown. The lease fails with that reason, and the next lease gets a new driver.
    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(
        maxNrOfRetries: 0,
        withinTimeMilliseconds: -1,
        localOnlyDecider: fault =>
        {
            _crash = fault.GetBaseException().Message;
            return Directive.Stop;
        },
        loggingEnabled: false);

    private void OnTick()
    {
        if (_leases.Count == 0 && _idle.Elapsed > KeepCaseFor)
        {
            DropCase();
        }

        _rules.CloseUnused(_case?.Run);
        if (_leases.Count == 0 || _sinceHeartbeat.Elapsed.TotalSeconds >= _leases.Peek().Lease.QuietSeconds)
        {
            AskForWork();
        }
    }

    private void AskForWork()
    {
        _sinceHeartbeat.Restart();
        long[] holding = [.. _leases.Where(held => held.Lease.Session == _session).Select(held => held.Lease.Id)];
        _parts.Coordinator.Tell(new WorkWanted(_parts.Name, _parts.Node, _session, holding, _seen) { NodeBytes = _nodeBytes }, Self);
    }

    private void RecordSeen(string session, long lease)
    {
        _seen = session == _session ? Math.Max(_seen, lease) : lease;
        _session = session;
    }

    private void Accept(Lease lease)
    {
        RecordSeen(lease.Session, lease.Id);
        _lastWithText = lease.CaseText.Length > 0 ? lease : _lastWithText;
        if ((_lastWithText?.Session, _lastWithText?.Run, _lastWithText?.Part) != (lease.Session, lease.Run, lease.Part))
        {
            // The lease with the case's text was lost. This lease then counts as lost too, and the next one has the text again.
            return;
        }

        lease = lease with { CaseText = _lastWithText!.CaseText };
        if (!_leases.Any(held => held.Lease == lease))
        {
            _leases.Enqueue((lease, Sender));
            if (_leases.Count == 1)
            {
                Start(lease);
            }
        }
    }

    private void Start(Lease lease)
    {
        try
        {
            if ((_case?.Run, _case?.Text) != (lease.Run, lease.CaseText))
            {
                (Case @case, EpochLayout layout) = PartText.Read(lease.CaseText);
                _case = (lease.Run, lease.CaseText, @case, layout);
            }
        }
        catch (BadInputException unreadable)
        {
            Fail(lease.First, unreadable.Message);
            return;
        }

        _station ??= Context.Watch(Context.ActorOf(_parts.Station(_parts.Dispatcher).WithDispatcher(_parts.Dispatcher)));
        _computing.Restart();
        IRuleHost? rules = _case!.Value.Case.RuleUses.Any() ? _rules.HostFor(lease) : null;
        _station.Tell(new SimulateEpochs(_case.Value.Case, _case.Value.Layout, lease.First, lease.Count) { Rules = rules });
    }

    private void Finish(double[] rows)
    {
        Lease lease = _leases.Peek().Lease;
        EpochLayout layout = _case!.Value.Layout;
        if (RowCheck.FirstFault(layout, lease.Count, rows) is var (row, reason))
        {
            Fail(lease.First + row, reason);
        }
        else
        {
            _parts.OnComputed?.Invoke(lease.Count);
            double seconds = _computing.Elapsed.TotalSeconds;
            Answer(new LeaseComputed(lease.Session, _parts.Name, lease.Id, lease.Part, lease.First, rows, seconds) { Run = lease.Run });
        }
    }

    private void OnFailed(SimulationFailed failed)
    {
        Lease lease = _leases.Peek().Lease;
        RuleException? ofRule = failed.OfRule?.InCase(lease.Case);
        if (ofRule is null or { Fault: RuleFault.Killed })
        {
            Fail(failed.Epoch, ofRule?.Message ?? failed.Reason);
        }
        else if (ofRule.Fault != RuleFault.Stopped)
        {
            bool isUnavailable = ofRule.Fault == RuleFault.Unavailable;
            if (isUnavailable)
            {
                _parts.Rules?.WarnUnavailable(LogOf(lease), lease.Run, ofRule.Message);
            }

            Answer(new RuleFailed(lease.Session, _parts.Name, lease.Id, lease.Case, failed.Epoch, ofRule.Message, isUnavailable)
            {
                Run = lease.Run,
            });
        }
    }

    private void OnStationStopped()
    {
        _station = null;
        if (_leases.TryPeek(out (Lease Lease, IActorRef) held))
        {
            Fail(held.Lease.First, _crash ?? "the cBS stopped");
        }
    }

    private void Fail(int epoch, string reason)
    {
        Lease lease = _leases.Peek().Lease;
        LogOf(lease).ForContext("Lease", lease.Id).Warning("Epoch {Epoch} of case {Case} failed here: {Reason}", epoch, lease.Case, reason);
        Answer(new LeaseFailed(lease.Session, _parts.Name, lease.Id, epoch, reason) { Run = lease.Run });
    }

    private void Answer(object answer)
    {
        (Lease answered, IActorRef from) = _leases.Dequeue();
        from.Tell(answer);
        _idle.Restart();
        if (_leases.TryPeek(out (Lease Lease, IActorRef) next))
        {
            Start(next.Lease);
        }
        else if (answered.IsLarge)
        {
            DropCase();
        }
    }

    /// <summary>Frees the memory of the last case. The next lease gets a new driver.</summary>
    private void DropCase()
    {
        if (_station is not null)
        {
            Context.Stop(Context.Unwatch(_station));
        }

        _station = null;
        _case = null;
    }

    private ILogger LogOf(Lease lease) => _parts.Log.ForContext("Run", lease.RunName);

    private sealed record Tick;
}
