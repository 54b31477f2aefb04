using Akka.Actor;
using Hcf.Results;
using Hcf.Studies;
using Serilog;

namespace Hcf.Cluster;

/// <summary>This process's actor system, which can hold a coordinator, workers or both.</summary>
internal sealed class ClusterNode : IDisposable
{
    /// <summary>Makes one that opens no port.</summary>
    /// <param name="workers">The most that <see cref="StartWorkers"/> may start.</param>
    public ClusterNode(int workers, NodeSettings? settings = null) =>
        System = (settings ?? new NodeSettings()).Start(role: null, workers, config => ActorSystem.Create(ThisProcess.SystemName, config));

    /// <summary>Makes one that listens.</summary>
    /// <param name="log">Takes Akka's events.</param>
    public ClusterNode(int workers, NodeSettings settings, NetworkPlace place, ILogger log) =>
        System = settings.Start(place.Role, workers, config => NetworkSystem.Create(config, place, log));

    public ActorSystem System { get; }

    /// <summary>Where others reach it; null if it does not listen.</summary>
    public HostPort? Address => OwnAddress.HasGlobalScope ? HostPort.Of(OwnAddress) : null;

    /// <summary>Its connections. Only a node that listens has any.</summary>
    public TransportSetup Transport => System.Settings.Setup.Get<TransportSetup>().Value;

    /// <summary>What starts a worker for this node; null if it does not listen.</summary>
    private JoinHint? Hint => Address is { } own ? new JoinHint(own, Transport.Place.Tls?.Folder) : null;

    private Address OwnAddress => ((ExtendedActorSystem)System).Provider.DefaultAddress;

    /// <summary>Another node, as Akka names it.</summary>
    public Address AddressOf(HostPort other) => Akka.Actor.Address.Parse($"{OwnAddress.Protocol}://{ThisProcess.SystemName}@{other}");

    /// <summary>Starts a coordinator that computes what a store lacks. The store is the actors' until the outcome is there.</summary>
    /// <remarks>On a node that listens, it also takes workers from others.</remarks>
    /// <param name="run">An identity that no other run has.</param>
    /// <param name="interrupt">Makes it store what has arrived and end.</param>
    /// <param name="wrapBook">Lets a test or benchmark stand between the aggregator and the store.</param>
    /// <param name="workers">How many this process will start.</param>
    public ActiveRun StartRun(
        string run, RunStore store, ILogger log, CancellationToken interrupt,
        Func<IResultSink, IResultSink>? wrapBook = null, int workers = 0)
    {
        // A few workers are kept busy by one design of a plan at a time. Nobody knows how many will join a node that listens.
        var goals = EpochGoals.For(store, interrupt, Address is null ? Math.Min(workers / 8, PlanGoals.MostAhead) : PlanGoals.MostAhead);
        IReadOnlyList<StoredPart> stored = store.Reader.Parts;
        LeaseLedger ledger = new(
            [
                .. stored.Select(part =>
                    new CaseWork(part.Index, part.Layout.Width, CaseCost.Of(part.Case).SecondsPerEpoch,
                        part.Stored.Ranges) { Number = part.Number }),
            ],
            LeasePolicy.From(System.Settings.Config));
        foreach (StoredPart part in stored)
        {
            ledger.Raise(part.Index, goals[part]);
        }

        StatusBoard board = new(run);
        CaseLogEvents news = new(log, store.Reader.Contents, board);
        IResultSink book = new ResultSink(store, goals, board, news, interrupt);
        TaskCompletionSource<RunOutcome> outcome = new(TaskCreationOptions.RunContinuationsAsynchronously);
        Props aggregator = Props.Create<Aggregator>(wrapBook?.Invoke(book) ?? book).WithDispatcher("hcf.own-thread");
        CoordinatorParts parts = new(run, stored, ledger, aggregator, board, log, news, outcome, Hint);
        IActorRef coordinator =
            System.ActorOf(Props.Create<Coordinator>(parts).WithDispatcher("hcf.coordinator-thread"), Coordinator.Name);
        if (Address is not null)
        {
            double workerBytes = stored.Max(each => CaseCost.Of(each.Case).WorkerBytes);
            AdmissionParts reception = new(
                run, coordinator, () => RunOutcome.EndOf(outcome.Task), workerBytes, MembershipPolicy.From(System.Settings.Config),
                Transport, log);
            System.ActorOf(Props.Create<Admission>(reception).WithDispatcher("hcf.coordinator-thread"), Admission.Name);
        }

        interrupt.Register(() => coordinator.Tell(new InterruptRun()));
        return new ActiveRun(coordinator, board, outcome.Task);
    }

    /// <summary>Starts this node's workers, each on a thread of its own.</summary>
    /// <param name="coordinator">Where the worker of each index asks for work.</param>
    /// <param name="station">Makes a cBS for a dispatcher.</param>
    /// <param name="name">What the coordinator calls this node, if not <see cref="ThisProcess.Name"/>.</param>
    /// <param name="log">Hears of each lease that fails.</param>
    /// <param name="onComputed">Is told the epochs of each lease that does not.</param>
    public IReadOnlyList<IActorRef> StartWorkers(
        int count, Func<int, ICanTell> coordinator, Func<string, Props> station, string? name = null, ILogger? log = null,
        Action<int>? onComputed = null)
    {
        name = name ?? ThisProcess.Name;
        log = log ?? Serilog.Core.Logger.None;
        TimeSpan heartbeat = System.Settings.Config.GetTimeSpan("hcf.leases.heartbeat");
        return
        [
            .. Enumerable.Range(0, count).Select(index =>
            {
                string thread = NodeSettings.DispatcherOf(index);
                WorkerParts parts =
                    new($"{name}/{index}", name, coordinator(index), thread, station, heartbeat, log) { OnComputed = onComputed };
                return System.ActorOf(Props.Create<Worker>(parts).WithDispatcher(parts.Dispatcher), $"worker-{index}");
            }),
        ];
    }

    /// <summary>It does not wait: a worker may be seconds from the end of an epoch that nobody needs, on a background thread.</summary>
    public void Dispose() => _ = System.Terminate();
}
