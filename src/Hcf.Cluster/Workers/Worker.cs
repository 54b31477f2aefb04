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

    /// <summary>Runs the code of own rules. Null if this node may run no code.</summary>
    public IRuleHost? Rules { get; init; }

    /// <summary>Called with the reason why this worker cannot compute the cases of own rules.</summary>
    public Action<string>? OnUnavailable { get; init; }
}

/// <summary>Passes one lease at a time to its driver, and answers the lease's sender. It survives runs and faults of its driver.</summary>
internal sealed class Worker : ReceiveActor, IWithTimers
{
    private readonly WorkerParts _parts;
    private readonly Queue<(Lease Lease, IActorRef From)> _leases = [];
    private readonly Stopwatch _computing = new();
    private readonly Stopwatch _sinceHeartbeat = new();
    private (string Text, Case Case, EpochLayout Layout)? _case;
    private Lease? _lastWithText;
    private IActorRef? _station;
    private string? _crash;
    private string _run = "";
    private long _seen;

    public Worker(WorkerParts parts)
    {
        _parts = parts;
        Receive<Tick>(_ => OnTick());
        Receive<Lease>(Accept);
        Receive<LeaseQuery>(query => RecordSeen(query.Run, query.Lease));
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
        if (_leases.Count == 0 || _sinceHeartbeat.Elapsed.TotalSeconds >= _leases.Peek().Lease.QuietSeconds)
        {
            AskForWork();
        }
    }

    private void AskForWork()
    {
        _sinceHeartbeat.Restart();
        long[] holding = [.. _leases.Where(held => held.Lease.Run == _run).Select(held => held.Lease.Id)];
        _parts.Coordinator.Tell(new WorkWanted(_parts.Name, _parts.Node, _run, holding, _seen), Self);
    }

    private void RecordSeen(string run, long lease)
    {
        _seen = run == _run ? Math.Max(_seen, lease) : lease;
        _run = run;
    }

    private void Accept(Lease lease)
    {
        RecordSeen(lease.Run, lease.Id);
        _lastWithText = lease.CaseText.Length > 0 ? lease : _lastWithText;
        if ((_lastWithText?.Run, _lastWithText?.Part) != (lease.Run, lease.Part))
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
            if (_case?.Text != lease.CaseText)
            {
                (Case @case, EpochLayout layout) = PartText.Read(lease.CaseText);
                _case = (lease.CaseText, @case, layout);
            }
        }
        catch (BadInputException unreadable)
        {
            Fail(lease.First, unreadable.Message);
            return;
        }

        _station ??= Context.Watch(Context.ActorOf(_parts.Station(_parts.Dispatcher).WithDispatcher(_parts.Dispatcher)));
        _computing.Restart();
        _station.Tell(new SimulateEpochs(_case!.Value.Case, _case.Value.Layout, lease.First, lease.Count) { Rules = _parts.Rules });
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
            Answer(new LeaseComputed(lease.Run, _parts.Name, lease.Id, lease.Part, lease.First, rows, _computing.Elapsed.TotalSeconds));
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
                _parts.OnUnavailable?.Invoke(ofRule.Message);
            }

            Answer(new RuleFailed(lease.Run, _parts.Name, lease.Id, lease.Case, failed.Epoch, ofRule.Message, isUnavailable));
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
        _parts.Log.ForContext("Lease", lease.Id).Warning("Epoch {Epoch} of case {Case} failed here: {Reason}", epoch, lease.Case, reason);
        Answer(new LeaseFailed(lease.Run, _parts.Name, lease.Id, epoch, reason));
    }

    private void Answer(object answer)
    {
        _leases.Dequeue().From.Tell(answer);
        if (_leases.TryPeek(out (Lease Lease, IActorRef) next))
        {
            Start(next.Lease);
        }
    }

    private sealed record Tick;
}
