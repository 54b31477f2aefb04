using Akka.Actor;
using Akka.Cluster;

namespace Hcf.Cluster;

/// <summary>Why a worker node's session with one coordinator has ended.</summary>
internal enum SessionEnd
{
    RunOver,
    Refused,
    NeverAdmitted,
    CoordinatorLost,
    NotRecognised,
    Left,
}

/// <param name="OnAnswer">Called with the coordinator's NodeAdmitted or NodeRefused, and later with any NodeDismissed.</param>
internal sealed record AgentParts(
    Address Coordinator, MembershipPolicy Policy, OpenConnections OpenConnections, LogOutbox Outbox, Action<object> OnAnswer,
    TaskCompletionSource<SessionEnd> End);

/// <summary>Joins a worker node to the cluster, asks for admission to the run, and detects the loss of the coordinator.</summary>
internal sealed class NodeAgent : ReceiveActor, IWithTimers
{
    private static readonly string Process = Guid.NewGuid().ToString("N");
    private static readonly TimeSpan HelloInterval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan BeatInterval = TimeSpan.FromSeconds(1);

    private readonly AgentParts _parts;
    private readonly Akka.Cluster.Cluster _cluster = Akka.Cluster.Cluster.Get(Context.System);
    private readonly ActorSelection _admission;
    private readonly AwakeClock _clock = new(TimeProvider.System);
    private readonly UsageMeter _meter = new();
    private double _lastAnswer;
    private bool _isAdmitted;
    private bool _isLeaving;

    public NodeAgent(AgentParts parts)
    {
        _parts = parts;
        _admission = Context.ActorSelection(new RootActorPath(parts.Coordinator) / "user" / Admission.Name);
        Receive<Tick>(_ => OnTick());
        Receive<NodeAdmitted>(OnAdmitted, _ => !_isAdmitted && !_isLeaving);
        Receive<NodeRefused>(OnRefused, _ => !_isLeaving);
        Receive<BeatHeard>(_ => _lastAnswer = _clock.Read());
        Receive<NodeDismissed>(OnDismissed);
        Receive<Leave>(_ => OnLeave());
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        _cluster.Join(_parts.Coordinator);
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), HelloInterval);
    }

    protected override void PostRestart(Exception reason) => _parts.End.TrySetException(reason);

    protected override void PostStop() => _parts.End.TrySetResult(SessionEnd.CoordinatorLost);

    private void OnTick()
    {
        bool isConnected = _parts.OpenConnections.QuietSeconds(HostPort.Of(_parts.Coordinator)) is not null;
        if (_clock.Read() - _lastAnswer > _parts.Policy.PatienceSeconds(isConnected))
        {
            End(_isAdmitted ? SessionEnd.CoordinatorLost : SessionEnd.NeverAdmitted);
        }
        else if (_isAdmitted)
        {
            ProcessUsage usage = _meter.Read();
            _admission.Tell(new NodeBeat(_parts.Outbox.Renew(), usage.CpuCores, usage.MemoryBytes));
        }
        else if (_cluster.SelfMember.Status != MemberStatus.Removed)
        {
            _admission.Tell(new NodeHello(ThisProcess.Name, Process, _cluster.SelfUniqueAddress.Uid, NodeBuild.Current));
        }
    }

    private void OnAdmitted(NodeAdmitted admitted)
    {
        _isAdmitted = true;
        _lastAnswer = _clock.Read();
        IActorRef self = Self;
        _parts.Outbox.Open(logged => _admission.Tell(logged, self));
        _parts.OnAnswer(admitted);
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), BeatInterval);
    }

    private void OnRefused(NodeRefused refused)
    {
        _parts.OnAnswer(refused);
        _admission.Tell(new NodeLeaving());
        End(SessionEnd.Refused);
    }

    private void OnDismissed(NodeDismissed dismissed)
    {
        _parts.OnAnswer(dismissed);
        End(dismissed.Ending.Length > 0 ? SessionEnd.RunOver : SessionEnd.NotRecognised);
    }

    private void OnLeave()
    {
        _isLeaving = true;
        _admission.Tell(new NodeLeaving());
    }

    private void End(SessionEnd end)
    {
        _parts.End.TrySetResult(_isLeaving ? SessionEnd.Left : end);
        Context.Stop(Self);
    }

    /// <summary>Asks the agent to tell the coordinator that this node stops.</summary>
    internal sealed record Leave;

    private sealed record Tick;
}
