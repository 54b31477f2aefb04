using Akka.Actor;
using Akka.Cluster;
using Serilog;

namespace Hcf.Cluster;

/// <param name="Welcome">The answer to an admitted node, without the node's name.</param>
/// <param name="Ending">Returns the final state of the run, after its coordinator has stopped.</param>
internal sealed record AdmissionParts(
    NodeAdmitted Welcome, IActorRef Coordinator, Func<RunState?> Ending, MembershipPolicy Policy, TransportSetup Transport, ILogger Log);

/// <summary>Starts the cluster, admits its members to the run, and downs members that stay unreachable. No other actor downs one.</summary>
internal sealed class Admission : ReceiveActor, IWithTimers
{
    public const string Name = "reception";

    private static readonly TimeSpan CheckInterval = TimeSpan.FromMilliseconds(250);

    private readonly AdmissionParts _parts;
    private readonly Akka.Cluster.Cluster _cluster = Akka.Cluster.Cluster.Get(Context.System);
    private readonly Dictionary<Address, (UniqueAddress Node, double Since)> _members = [];
    private readonly Dictionary<Address, KnownNode> _known = [];
    private readonly Dictionary<Address, (double Since, NodeState State)> _unreachable = [];
    private readonly AwakeClock _clock = new(TimeProvider.System);
    private NodeDismissed _dismissal = new(Ending: "");

    public Admission(AdmissionParts parts)
    {
        _parts = parts;
        Receive<NodeHello>(OnHello);
        Receive<NodeBeat>(OnHeartbeat);
        Receive<ForwardedEvent>(logged => parts.Log.Write(logged.ToLogEvent(SendingNode!.Name)), _ => SendingNode is not null);
        Receive<NodeLeaving>(_ => OnLeaving());
        Receive<ClusterEvent.IMemberEvent>(change => OnMemberEvent(change.Member));
        Receive<ClusterEvent.UnreachableMember>(silent => OnUnreachable(silent.Member.UniqueAddress));
        Receive<ClusterEvent.ReachableMember>(back => OnReachable(back.Member.UniqueAddress));
        Receive<Tick>(_ => CheckUnreachable());
        Receive<Terminated>(_ => Close());
    }

    public ITimerScheduler Timers { get; set; } = null!;

    /// <summary>The admitted node whose agent sent the current message.</summary>
    private KnownNode? SendingNode =>
        _known.GetValueOrDefault(Sender.Path.Address) is { IsRefused: false } known && known.Agent.Equals(Sender) ? known : null;

    protected override void PreStart()
    {
        Context.Watch(_parts.Coordinator);
        _cluster.Subscribe(
            Self, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.IMemberEvent), typeof(ClusterEvent.IReachabilityEvent));
        _cluster.Join(_cluster.SelfAddress);
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), CheckInterval);
    }

    private bool IsMember(UniqueAddress node) => node.Equals(_members.GetValueOrDefault(node.Address).Node);

    private void OnMemberEvent(Member member)
    {
        if (member.Status is MemberStatus.Joining or MemberStatus.WeaklyUp or MemberStatus.Up)
        {
            if (!IsMember(member.UniqueAddress))
            {
                _members[member.Address] = (member.UniqueAddress, _clock.Read());
                _unreachable.Remove(member.Address);
            }
        }
        else if (IsMember(member.UniqueAddress))
        {
            Remove(member.Address, NodeState.Lost);
        }
    }

    private void OnHello(NodeHello hello)
    {
        Address address = Sender.Path.Address;
        if (_dismissal.Ending.Length > 0)
        {
            Sender.Tell(_dismissal);
        }
        else if (_members.GetValueOrDefault(address).Node?.Uid == hello.Incarnation)
        {
            if (!_known.TryGetValue(address, out KnownNode? known))
            {
                known = Register(hello, address);
                _known[address] = known;
            }

            Sender.Tell(known.IsRefused ? new NodeRefused(NodeBuild.Current) : _parts.Welcome with { Name = known.Name });
        }
    }

    private KnownNode Register(NodeHello hello, Address address)
    {
        foreach (Address earlier in _known.Where(pair => pair.Value.Process == hello.Process).Select(pair => pair.Key).ToList())
        {
            Remove(earlier, NodeState.Lost, "it lost contact with the coordinator, and is joining again");
        }

        // Containers can have the same host name and process id.
        string name = Enumerable.Range(1, int.MaxValue - 1).Select(copy => copy == 1 ? hello.Name : $"{hello.Name}#{copy}")
            .First(free => free != ThisProcess.Name && _known.Values.All(other => other.Name != free));
        KnownNode known = new(name, hello.Process, Sender, IsRefused: hello.Build.Model != NodeBuild.Current.Model);
        _parts.Coordinator.Tell(new NodeChanged(name, address, known.IsRefused ? NodeState.Refused : NodeState.Active));
        NodeLogEvents.Arrived(_parts.Log, name, HostPort.Of(address), hello.Build, known.IsRefused);
        return known;
    }

    private void OnHeartbeat(NodeBeat beat)
    {
        if (SendingNode is not { } known)
        {
            Sender.Tell(_dismissal);
            return;
        }

        Sender.Tell(new BeatHeard());
        double cores = double.IsFinite(beat.CpuCores) ? beat.CpuCores : 0;
        _parts.Coordinator.Tell(new NodeHeard(known.Name, new ProcessUsage(cores, beat.MemoryBytes)));
        if (beat.DroppedEvents > 0)
        {
            NodeLogEvents.Dropped(_parts.Log, known.Name, beat.DroppedEvents);
        }
    }

    private void OnLeaving()
    {
        Sender.Tell(_dismissal);
        Remove(Sender.Path.Address, NodeState.Left);
    }

    private void OnUnreachable(UniqueAddress node)
    {
        if (IsMember(node))
        {
            _unreachable.TryAdd(node.Address, (_clock.Read(), NodeState.Active));
        }
    }

    private void OnReachable(UniqueAddress node)
    {
        if (IsMember(node) && _unreachable.Remove(node.Address, out var entry) && entry.State == NodeState.Silent)
        {
            Announce(node.Address, NodeState.Active);
        }
    }

    private void CheckUnreachable()
    {
        double now = _clock.Read();
        foreach ((Address address, (double since, NodeState before)) in _unreachable.ToList())
        {
            double? quiet = _parts.Transport.OpenConnections.QuietSeconds(HostPort.Of(address));
            NodeState state = _parts.Policy.StateOf(now - since, quiet, now - _members[address].Since);
            if (state == NodeState.Lost)
            {
                Remove(address, state);
            }
            else if (state != before)
            {
                _unreachable[address] = (since, state);
                Announce(address, state);
            }
        }
    }

    private void Remove(Address address, NodeState state, string? reason = null)
    {
        Announce(address, state, reason);
        _known.Remove(address);
        _unreachable.Remove(address);
        if (!address.Equals(_cluster.SelfAddress) && _members.Remove(address))
        {
            _cluster.Down(address);
        }
    }

    private void Announce(Address address, NodeState state, string? reason = null)
    {
        if (_known.GetValueOrDefault(address) is { IsRefused: false } known)
        {
            _parts.Coordinator.Tell(new NodeChanged(known.Name, address, state));
            reason ??= _parts.Transport.ConnectionFailures.Explain(HostPort.Of(address));
            NodeLogEvents.Changed(_parts.Log, known.Name, state, reason);
        }
    }

    private void Close()
    {
        _dismissal = new NodeDismissed((_parts.Ending() ?? RunState.Failed).ToString().ToLowerInvariant());
        foreach (KnownNode known in _known.Values)
        {
            known.Agent.Tell(_dismissal);
        }

        _known.Clear();
    }

    private sealed record KnownNode(string Name, string Process, IActorRef Agent, bool IsRefused);

    private sealed record Tick;
}
