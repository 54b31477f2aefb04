using Akka.Actor;
using Akka.Cluster;

namespace Hcf.Cluster;

/// <summary>Why a worker node's time with one coordinator has ended.</summary>
internal enum SessionEnd
{
    RunOver,
    Refused,
    NeverAdmitted,
    CutOff,
    Disowned,
    Left,
}

/// <summary>What an agent works with.</summary>
/// <param name="OnAnswer">
/// Is given the coordinator's <see cref="NodeAdmitted"/> or <see cref="NodeRefused"/>, and then any <see cref="NodeDismissed"/>.
/// </param>
internal sealed record AgentParts(
    Address Coordinator, MembershipPolicy Policy, OpenConnections OpenConnections, LogOutbox Outbox, Action<object> OnAnswer,
    TaskCompletionSource<SessionEnd> End);

/// <summary>Speaks for a worker node: it joins the cluster, asks to be admitted, and notices when the coordinator has gone.</summary>
internal sealed class NodeAgent : ReceiveActor, IWithTimers
{
    private static readonly string Process = Guid.NewGuid().ToString("N");
    private static readonly TimeSpan HelloInterval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan BeatInterval = TimeSpan.FromSeconds(1);

    private readonly AgentParts _parts;
    private readonly Akka.Cluster.Cluster _cluster = Akka.Cluster.Cluster.Get(Context.System);
    private readonly ActorSelection _reception;
    private readonly AwakeClock _clock = new(TimeProvider.System);
    private readonly UsageMeter _meter = new();
    private double _heard;
    private bool _isAdmitted;
    private bool _isLeaving;

    public NodeAgent(AgentParts parts)
    {
        _parts = parts;
        _reception = Context.ActorSelection(new RootActorPath(parts.Coordinator) / "user" / Admission.Name);
        Receive<Tick>(_ => Speak());
        Receive<NodeAdmitted>(Begin, _ => !_isAdmitted && !_isLeaving);
        Receive<NodeRefused>(Withdraw, _ => !_isLeaving);
        Receive<BeatHeard>(_ => _heard = _clock.Seconds);
        Receive<NodeDismissed>(Depart);
        Receive<Leave>(_ => SayGoodbye());
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        _cluster.Join(_parts.Coordinator);
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), HelloInterval);
    }

    protected override void PostRestart(Exception reason) => _parts.End.TrySetException(reason);

    protected override void PostStop() => _parts.End.TrySetResult(SessionEnd.CutOff);

    private void Speak()
    {
        bool isConnected = _parts.OpenConnections.QuietSeconds(HostPort.Of(_parts.Coordinator)) is not null;
        if (_clock.Seconds - _heard > _parts.Policy.PatienceSeconds(isConnected))
        {
            End(_isAdmitted ? SessionEnd.CutOff : SessionEnd.NeverAdmitted);
        }
        else if (_isAdmitted)
        {
            ProcessUsage usage = _meter.Read();
            _reception.Tell(new NodeBeat(_parts.Outbox.Renew(), usage.CpuCores, usage.MemoryBytes));
        }
        else if (_cluster.SelfMember.Status != MemberStatus.Removed)
        {
            _reception.Tell(new NodeHello(ThisProcess.Name, Process, _cluster.SelfUniqueAddress.Uid, NodeBuild.Current));
        }
    }

    private void Begin(NodeAdmitted admitted)
    {
        _isAdmitted = true;
        _heard = _clock.Seconds;
        IActorRef self = Self;
        _parts.Outbox.Open(logged => _reception.Tell(logged, self));
        _parts.OnAnswer(admitted);
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), BeatInterval);
    }

    private void Withdraw(NodeRefused refused)
    {
        _parts.OnAnswer(refused);
        _reception.Tell(new NodeLeaving());
        End(SessionEnd.Refused);
    }

    private void Depart(NodeDismissed dismissed)
    {
        _parts.OnAnswer(dismissed);
        End(dismissed.Ending.Length > 0 ? SessionEnd.RunOver : SessionEnd.Disowned);
    }

    private void SayGoodbye()
    {
        _isLeaving = true;
        _reception.Tell(new NodeLeaving());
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
