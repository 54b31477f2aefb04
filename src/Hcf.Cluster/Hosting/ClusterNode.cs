using Akka.Actor;
using Hcf.Results;
using Hcf.Studies;
using Serilog;

namespace Hcf.Cluster;

/// <summary>This process's actor system, which can hold a coordinator, workers or both.</summary>
internal sealed class ClusterNode : IDisposable
{
    private const string CoordinatorThread = "hcf.coordinator-thread";

    /// <summary>Creates a node that opens no port.</summary>
    /// <param name="workers">The largest number of workers that <see cref="StartWorkers"/> may start.</param>
    public ClusterNode(int workers, NodeSettings? settings = null) =>
        System = (settings ?? new NodeSettings()).Start(role: null, workers, config => ActorSystem.Create(ThisProcess.SystemName, config));

    /// <summary>Creates a node that listens on a port.</summary>
    /// <param name="log">Receives Akka's log events.</param>
    public ClusterNode(int workers, NodeSettings settings, NodeEndpoint endpoint, ILogger log) =>
        System = settings.Start(endpoint.Role, workers, config => NetworkSystem.Create(config, endpoint, log));

    public ActorSystem System { get; }

    /// <summary>The address at which other nodes reach this node, or null if it does not listen.</summary>
    public HostPort? Address => OwnAddress.HasGlobalScope ? HostPort.Of(OwnAddress) : null;

    /// <summary>The node's connections. Only a node that listens has a transport.</summary>
    public TransportSetup Transport => System.Settings.Setup.Get<TransportSetup>().Value;

    /// <summary>How to start a worker for this node, or null if the node does not listen.</summary>
    private JoinHint? Hint => Address is { } own ? new JoinHint(own, Transport.Endpoint.Tls?.Folder) : null;

    private Address OwnAddress => ((ExtendedActorSystem)System).Provider.DefaultAddress;

    public Address AddressOf(HostPort other) => Akka.Actor.Address.Parse($"{OwnAddress.Protocol}://{ThisProcess.SystemName}@{other}");

    /// <summary>Starts a coordinator that computes one run, and then stops.</summary>
    /// <param name="run">The run's unique identifier.</param>
    /// <param name="workers">The number of workers that this process will start.</param>
    /// <inheritdoc cref="RunQueue.Start" path="/param"/>
    public ActiveRun StartRun(
        string run, RunStore store, ILogger log, CancellationToken interrupt, Func<IResultSink, IResultSink>? wrapSink = null,
        int workers = 0)
    {
        // One design of a plan can keep a few workers busy. If the node listens, the number of workers is not known in advance.
        int designsAhead = Address is null ? Math.Min(workers / 8, PlanGoals.MaxAhead) : PlanGoals.MaxAhead;
        ActiveRun active = StartCoordinator(run, isPool: false, designsAhead, log)
            .Start(run, new QueuePlace(), store, log, interrupt, wrapSink);
        if (Address is not null)
        {
            double workerBytes = store.Reader.Parts.Max(each => CaseCost.Of(each.Case).WorkerBytes);
            StartAdmission(new NodeAdmitted(run, "", workerBytes), active.Coordinator, () => RunOutcome.EndOf(active.Outcome), log);
        }

        return active;
    }

    /// <summary>Starts a coordinator that takes any number of runs. The node must listen.</summary>
    /// <param name="pool">The unique identifier of this start of the pool.</param>
    public RunQueue StartPool(string pool, ILogger log)
    {
        RunQueue queue = StartCoordinator(pool, isPool: true, PlanGoals.MaxAhead, log);
        StartAdmission(new NodeAdmitted(pool, "", 0) { IsPool = true }, queue.Coordinator, () => RunState.Interrupted, log);
        return queue;
    }

    /// <summary>Starts this node's workers, each on its own thread.</summary>
    /// <param name="coordinator">Returns the coordinator for a worker's index.</param>
    /// <param name="station">Creates a driver of epochs for a dispatcher.</param>
    /// <param name="name">The node's name in the run. The default is <see cref="ThisProcess.Name"/>.</param>
    /// <param name="log">Receives a warning for each failed lease.</param>
    /// <param name="onComputed">Called with the number of epochs of each computed lease.</param>
    /// <param name="rules">The interpreters for own rules. Without them, the workers run no code.</param>
    public IReadOnlyList<IActorRef> StartWorkers(
        int count, Func<int, ICanTell> coordinator, Func<string, Props> station, string? name = null, ILogger? log = null,
        Action<int>? onComputed = null, NodeRules? rules = null)
    {
        name ??= ThisProcess.Name;
        log ??= Serilog.Core.Logger.None;
        TimeSpan heartbeat = System.Settings.Config.GetTimeSpan("hcf.leases.heartbeat");
        return
        [
            .. Enumerable.Range(0, count).Select(index =>
            {
                string thread = NodeSettings.DispatcherOf(index);
                WorkerParts parts = new($"{name}/{index}", name, coordinator(index), thread, station, heartbeat, log)
                {
                    OnComputed = onComputed,
                    Rules = rules,
                };
                return System.ActorOf(Props.Create<Worker>(parts).WithDispatcher(parts.Dispatcher), $"worker-{index}");
            }),
        ];
    }

    /// <summary>Does not wait for the workers. One may still need seconds to finish an unneeded epoch on its background thread.</summary>
    public void Dispose() => _ = System.Terminate();

    private RunQueue StartCoordinator(string session, bool isPool, int designsAhead, ILogger log)
    {
        TaskCompletionSource stopped = new(TaskCreationOptions.RunContinuationsAsynchronously);
        CoordinatorParts parts = new(
            session, isPool, LeasePolicy.From(System.Settings.Config), new StatusBoard(session), log, Hint, stopped);
        return new(
            System.ActorOf(Props.Create<Coordinator>(parts).WithDispatcher(CoordinatorThread), Coordinator.Name), parts, designsAhead);
    }

    private void StartAdmission(NodeAdmitted welcome, IActorRef coordinator, Func<RunState?> ending, ILogger log)
    {
        AdmissionParts parts = new(welcome, coordinator, ending, MembershipPolicy.From(System.Settings.Config), Transport, log);
        System.ActorOf(Props.Create<Admission>(parts).WithDispatcher(CoordinatorThread), Admission.Name);
    }
}
