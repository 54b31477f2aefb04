using Akka.Actor;
using Akka.Cluster;
using Serilog;

namespace Hcf.Cluster;

/// <summary>What a reception works with.</summary>
/// <param name="WorkerBytes">The memory that one worker needs for the largest case.</param>
/// <param name="Ending">How the run has ended, once its coordinator has stopped.</param>
internal sealed record AdmissionParts(
    string Run, IActorRef Coordinator, Func<RunState?> Ending, double WorkerBytes, MembershipPolicy Policy, TransportSetup Transport,
    ILogger Log);

/// <summary>Founds the cluster, admits its members to the run, and downs those that stay unreachable. Nobody else downs a node.</summary>
internal sealed class Admission : ReceiveActor, IWithTimers
{
    public const string Name = "reception";

    private static readonly TimeSpan JudgingInterval = TimeSpan.FromMilliseconds(250);

    private readonly AdmissionParts _parts;
    private readonly Akka.Cluster.Cluster _cluster = Akka.Cluster.Cluster.Get(Context.System);
    private readonly Dictionary<Address, (UniqueAddress Node, double Since)> _members = [];
    private readonly Dictionary<Address, KnownNode> _guests = [];
    private readonly Dictionary<Address, (double Since, NodeState State)> _doubts = [];
    private readonly AwakeClock _clock = new(TimeProvider.System);
    private NodeDismissed _dismissal = new(Ending: "");

    public Admission(AdmissionParts parts)
    {
        _parts = parts;
        Receive<NodeHello>(Greet);
        Receive<NodeBeat>(Hear);
        Receive<ForwardedEvent>(logged => parts.Log.Write(logged.ToLogEvent(Speaker!.Name)), _ => Speaker is not null);
        Receive<NodeLeaving>(_ => SeeOff());
        Receive<ClusterEvent.IMemberEvent>(change => Note(change.Member));
        Receive<ClusterEvent.UnreachableMember>(silent => Doubt(silent.Member.UniqueAddress));
        Receive<ClusterEvent.ReachableMember>(back => Trust(back.Member.UniqueAddress));
        Receive<Tick>(_ => Judge());
        Receive<Terminated>(_ => Close());
    }

    public ITimerScheduler Timers { get; set; } = null!;

    /// <summary>The admitted node whose agent sent the current message.</summary>
    private KnownNode? Speaker =>
        _guests.GetValueOrDefault(Sender.Path.Address) is { IsRefused: false } guest && guest.Agent.Equals(Sender) ? guest : null;

    protected override void PreStart()
    {
        Context.Watch(_parts.Coordinator);
        _cluster.Subscribe(
            Self, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.IMemberEvent), typeof(ClusterEvent.IReachabilityEvent));
        _cluster.Join(_cluster.SelfAddress);
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), JudgingInterval);
    }

    private bool IsMember(UniqueAddress node) => node.Equals(_members.GetValueOrDefault(node.Address).Node);

    private void Note(Member member)
    {
        if (member.Status is MemberStatus.Joining or MemberStatus.WeaklyUp or MemberStatus.Up)
        {
            if (!IsMember(member.UniqueAddress))
            {
                _members[member.Address] = (member.UniqueAddress, _clock.Seconds);
                _doubts.Remove(member.Address);
            }
        }
        else if (IsMember(member.UniqueAddress))
        {
            Part(member.Address, NodeState.Lost);
        }
    }

    private void Greet(NodeHello hello)
    {
        Address address = Sender.Path.Address;
        if (_dismissal.Ending.Length > 0)
        {
            Sender.Tell(_dismissal);
        }
        else if (_members.GetValueOrDefault(address).Node?.Uid == hello.Incarnation)
        {
            KnownNode guest = _guests.GetValueOrDefault(address) ?? (_guests[address] = Register(hello, address));
            Sender.Tell(
                guest.IsRefused ? new NodeRefused(NodeBuild.Current) : new NodeAdmitted(_parts.Run, guest.Name, _parts.WorkerBytes));
        }
    }

    private KnownNode Register(NodeHello hello, Address address)
    {
        foreach (Address earlier in _guests.Where(pair => pair.Value.Process == hello.Process).Select(pair => pair.Key).ToList())
        {
            Part(earlier, NodeState.Lost, "it has lost touch with this node, and joins anew");
        }

        // Containers can have the same host name and process id.
        string name = Enumerable.Range(1, int.MaxValue - 1).Select(copy => copy == 1 ? hello.Name : $"{hello.Name}#{copy}")
            .First(free => free != ThisProcess.Name && _guests.Values.All(other => other.Name != free));
        KnownNode guest = new(name, hello.Process, Sender, IsRefused: hello.Build.Model != NodeBuild.Current.Model);
        _parts.Coordinator.Tell(new NodeChanged(name, address, guest.IsRefused ? NodeState.Refused : NodeState.Active));
        NodeLogEvents.Arrived(_parts.Log, name, HostPort.Of(address), hello.Build, guest.IsRefused);
        return guest;
    }

    private void Hear(NodeBeat beat)
    {
        if (Speaker is not { } guest)
        {
            Sender.Tell(_dismissal);
            return;
        }

        Sender.Tell(new BeatHeard());
        double cores = double.IsFinite(beat.CpuCores) ? beat.CpuCores : 0;
        _parts.Coordinator.Tell(new NodeHeard(guest.Name, new ProcessUsage(cores, beat.MemoryBytes)));
        if (beat.DroppedEvents > 0)
        {
            NodeLogEvents.Dropped(_parts.Log, guest.Name, beat.DroppedEvents);
        }
    }

    private void SeeOff()
    {
        Sender.Tell(_dismissal);
        Part(Sender.Path.Address, NodeState.Left);
    }

    private void Doubt(UniqueAddress node)
    {
        if (IsMember(node))
        {
            _doubts.TryAdd(node.Address, (_clock.Seconds, NodeState.Active));
        }
    }

    private void Trust(UniqueAddress node)
    {
        if (IsMember(node) && _doubts.Remove(node.Address, out var doubt) && doubt.State == NodeState.Silent)
        {
            Announce(node.Address, NodeState.Active);
        }
    }

    private void Judge()
    {
        double now = _clock.Seconds;
        foreach ((Address address, (double since, NodeState before)) in _doubts.ToList())
        {
            double? quiet = _parts.Transport.OpenConnections.QuietSeconds(HostPort.Of(address));
            NodeState state = _parts.Policy.Judge(now - since, quiet, now - _members[address].Since);
            if (state == NodeState.Lost)
            {
                Part(address, state);
            }
            else if (state != before)
            {
                _doubts[address] = (since, state);
                Announce(address, state);
            }
        }
    }

    private void Part(Address address, NodeState state, string? reason = null)
    {
        Announce(address, state, reason);
        _guests.Remove(address);
        _doubts.Remove(address);
        if (!address.Equals(_cluster.SelfAddress) && _members.Remove(address))
        {
            _cluster.Down(address);
        }
    }

    private void Announce(Address address, NodeState state, string? reason = null)
    {
        if (_guests.GetValueOrDefault(address) is { IsRefused: false } guest)
        {
            _parts.Coordinator.Tell(new NodeChanged(guest.Name, address, state));
            NodeLogEvents.Changed(_parts.Log, guest.Name, state, reason ?? _parts.Transport.ConnectionFailures.Explain(HostPort.Of(address)));
        }
    }

    private void Close()
    {
        _dismissal = new NodeDismissed((_parts.Ending() ?? RunState.Failed).ToString().ToLowerInvariant());
        foreach (KnownNode guest in _guests.Values)
        {
            guest.Agent.Tell(_dismissal);
        }

        _guests.Clear();
    }

    private sealed record KnownNode(string Name, string Process, IActorRef Agent, bool IsRefused);

    private sealed record Tick;
}
