using Akka.Actor;
using Hcf.Results;
using Hcf.Studies;
using Serilog;

namespace Hcf.Cluster;

/// <summary>This process's actor system, which can hold a coordinator, workers or both.</summary>
internal sealed class ClusterNode : IDisposable
{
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

    /// <summary>Starts a coordinator for the missing epochs of a store. Only the actors may use the store until the run ends.</summary>
    /// <remarks>If the node listens, the coordinator also accepts workers from other nodes.</remarks>
    /// <param name="run">The run's unique identifier.</param>
    /// <param name="interrupt">Makes the coordinator store the results that have arrived, and end the run.</param>
    /// <param name="wrapSink">Lets a test or a benchmark intercept the calls from the aggregator to the store.</param>
    /// <param name="workers">The number of workers that this process will start.</param>
    public ActiveRun StartRun(
        string run, RunStore store, ILogger log, CancellationToken interrupt,
        Func<IResultSink, IResultSink>? wrapSink = null, int workers = 0)
    {
        // One design of a plan can keep a few workers busy. If the node listens, the number of workers is not known in advance.
        var goals = EpochGoals.For(store, interrupt, Address is null ? Math.Min(workers / 8, PlanGoals.MaxAhead) : PlanGoals.MaxAhead);
        IReadOnlyList<StoredPart> stored = store.Reader.Parts;
        LeaseLedger ledger = new(
            [
                .. stored.Select(part =>
                    new CaseWork(part.Index, part.Layout.Width, CaseCost.Of(part.Case).SecondsPerEpoch, part.Stored.Ranges)
                    {
                        Number = part.Number,
                        RuleTimeoutS = part.Case.UsedRules.Max(rule => (double?)rule.TimeoutS),
                    }),
            ],
            LeasePolicy.From(System.Settings.Config));
        foreach (StoredPart part in stored)
        {
            ledger.RaiseGoal(part.Index, goals[part]);
        }

        StatusBoard board = new(run);
        CaseLogEvents events = new(log, store.Reader.Contents, board);
        IResultSink sink = new ResultSink(store, goals, board, events, interrupt);
        TaskCompletionSource<RunOutcome> outcome = new(TaskCreationOptions.RunContinuationsAsynchronously);
        Props aggregator = Props.Create<Aggregator>(wrapSink?.Invoke(sink) ?? sink).WithDispatcher("hcf.own-thread");
        JoinHint? hint = Hint is { } plain ? plain with { NeedsCode = store.Scope.Requested.Any(part => part.Case.RuleUses.Any()) } : null;
        CoordinatorParts parts = new(run, stored, ledger, aggregator, board, log, events, outcome, hint);
        IActorRef coordinator =
            System.ActorOf(Props.Create<Coordinator>(parts).WithDispatcher("hcf.coordinator-thread"), Coordinator.Name);
        if (Address is not null)
        {
            double workerBytes = stored.Max(each => CaseCost.Of(each.Case).WorkerBytes);
            AdmissionParts admission = new(
                run, coordinator, () => RunOutcome.EndOf(outcome.Task), workerBytes, MembershipPolicy.From(System.Settings.Config),
                Transport, log);
            System.ActorOf(Props.Create<Admission>(admission).WithDispatcher("hcf.coordinator-thread"), Admission.Name);
        }

        interrupt.Register(() => coordinator.Tell(new InterruptRun()));
        return new ActiveRun(coordinator, board, outcome.Task);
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
                    Rules = rules?.NewHost(),
                    OnUnavailable = reason => rules?.WarnUnavailable(log, reason),
                };
                return System.ActorOf(Props.Create<Worker>(parts).WithDispatcher(parts.Dispatcher), $"worker-{index}");
            }),
        ];
    }

    /// <summary>Does not wait for the workers. One may still need seconds to finish an unneeded epoch on its background thread.</summary>
    public void Dispose() => _ = System.Terminate();
}
