using Akka.Actor;
using Akka.Configuration;
using Hcf.Results;
using Hcf.Studies;
using Serilog;

namespace Hcf.Cluster;

/// <summary>This process's actor system, which can hold a coordinator, workers or both. By itself it opens no port.</summary>
internal sealed class ClusterNode : IDisposable
{
    /// <param name="workers">The most that <see cref="StartWorkers"/> may start.</param>
    /// <param name="overrides">HOCON that takes precedence over cluster-config/hcf.conf.</param>
    public ClusterNode(int workers, string overrides = "")
    {
        using StreamReader file = new(typeof(ClusterNode).Assembly.GetManifestResourceStream("hcf.conf")!);

        // Akka makes one dispatcher for each path, so each worker needs a path of its own.
        IEnumerable<string> threads = Enumerable.Range(0, workers).Select(index => DispatcherOf(index) + " = ${hcf.own-thread}");
        System = ActorSystem.Create("hcf", ConfigurationFactory.ParseString(string.Join('\n', [file.ReadToEnd(), overrides, .. threads])));
    }

    /// <summary>This process, as logs and status name it.</summary>
    public static string Name { get; } = $"{Environment.MachineName}:{Environment.ProcessId}";

    public ActorSystem System { get; }

    /// <summary>Starts a coordinator that computes what a store lacks. The store is the actors' until the outcome is there.</summary>
    /// <param name="run">An identity that no other run has.</param>
    /// <param name="interrupt">Makes it store what has arrived and end.</param>
    /// <param name="wrapBook">Lets a test or benchmark stand between the aggregator and the store.</param>
    public ActiveRun StartRun(
        string run, RunStore store, ILogger log, CancellationToken interrupt, Func<IResultBook, IResultBook>? wrapBook = null)
    {
        IReadOnlyList<StoredCase> cases = store.Reader.Cases;
        EpochGoals goals = new(store, interrupt);
        LeaseLedger ledger = new(
            [.. cases.Select(
                each => new CaseWork(each.Number, each.Layout.Width, CaseCost.Of(each.Case).SecondsPerEpoch, each.Stored.Ranges))],
            LeasePolicy.From(System.Settings.Config));
        foreach (StoredCase @case in cases)
        {
            ledger.Raise(@case.Number, goals[@case.Number]);
        }

        StatusBoard board = new(run);
        IResultBook book = new ResultBook(store, goals, board, interrupt);
        TaskCompletionSource<RunOutcome> outcome = new(TaskCreationOptions.RunContinuationsAsynchronously);
        Props aggregator = Props.Create<Aggregator>(wrapBook?.Invoke(book) ?? book).WithDispatcher("hcf.own-thread");
        CoordinatorParts parts = new(run, [.. cases.Select(each => each.Case)], ledger, aggregator, board, log, outcome);
        IActorRef coordinator = System.ActorOf(Props.Create<Coordinator>(parts).WithDispatcher("hcf.coordinator-thread"), "coordinator");
        interrupt.Register(() => coordinator.Tell(new InterruptRun()));
        return new ActiveRun(coordinator, board, outcome.Task);
    }

    /// <summary>Starts this node's workers, each on a thread of its own.</summary>
    /// <param name="coordinator">Where the worker of each index asks for work.</param>
    /// <param name="station">Makes a cBS for a dispatcher.</param>
    public IReadOnlyList<IActorRef> StartWorkers(int count, Func<int, ICanTell> coordinator, Func<string, Props> station)
    {
        TimeSpan heartbeat = System.Settings.Config.GetTimeSpan("hcf.leases.heartbeat");
        return
        [
            .. Enumerable.Range(0, count).Select(index => System.ActorOf(
                Props.Create<Worker>(new WorkerParts($"{Name}/{index}", Name, coordinator(index), DispatcherOf(index), station, heartbeat))
                    .WithDispatcher(DispatcherOf(index)),
                $"worker-{index}")),
        ];
    }

    /// <summary>It does not wait: a worker may be seconds from the end of an epoch that nobody needs, on a background thread.</summary>
    public void Dispose() => _ = System.Terminate();

    private static string DispatcherOf(int worker) => $"hcf.worker-threads.{worker}";
}
