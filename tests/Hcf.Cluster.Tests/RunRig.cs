using Akka.Actor;
using Hcf.Results;
using Hcf.Studies;
using Serilog.Core;

namespace Hcf.Cluster.Tests;

/// <summary>The real actors and store around fake stations, with small leases and short waits.</summary>
internal sealed class RunRig : IDisposable
{
    private const string ShortTimes =
        "hcf.leases { result-bytes = 2000, heartbeat = 10ms, lost-after = 20ms }\nakka.scheduler.tick-duration = 10ms\n";

    private readonly ClusterNode _node;
    private readonly RunStore _store;
    private readonly CancellationTokenSource _interrupt = new();

    /// <param name="network">Makes the coordinator listen.</param>
    public RunRig(
        Scratch scratch, string[] sets, string hocon = "", Func<IResultSink, IResultSink>? wrapSink = null, NetworkOptions? network = null)
    {
        string[] small = ["architectures=['cf','hcf']", "schemes=['downlink/mr/equal']", "network.users=2", "epochs=500"];
        _store = RunStore.Open(scratch.Folder, StudyLoader.Load("paper-micro", [.. small, .. sets]), "test", default);
        _node = network is null
            ? new ClusterNode(3, new NodeSettings(ShortTimes + hocon))
            : new ClusterNode(0, new NodeSettings(hocon), network.EndpointOfCoordinator(network.LoadTls(NodeRole.Coordinator)), Log.Logger);
        Run = _node.StartRun("run", _store, Log.Logger, _interrupt.Token, wrapSink);
    }

    public ActiveRun Run { get; }

    public ActorSystem System => _node.System;

    public LogListener Log { get; } = new();

    public HostPort Address => _node.Address!;

    /// <summary>A separate worker node, whose stations follow <see cref="FakeStation.Even"/>.</summary>
    public WorkerNode WorkerNode(NetworkOptions network, int workers = 1, HostPort? join = null) => new(
        new WorkerOptions(join ?? Address, network, workers, new NodeSettings())
        {
            Station = _ => Props.Create<FakeStation>(new Func<int, int, double>(FakeStation.Even)),
        },
        Logger.None);

    /// <summary>Serves the run to its end with a separate worker node.</summary>
    public async Task ServeAsync(NetworkOptions network, HostPort? join = null)
    {
        using CancellationTokenSource stop = new();
        Task serving = WorkerNode(network, join: join).ServeAsync(stop.Token);
        await Task.WhenAny(serving, EndAsync());
        await stop.CancelAsync();
        await serving;
    }

    public IReadOnlyList<IActorRef> StartWorkers(int workers, Func<int, int, double> rule, Func<int, ICanTell>? coordinator = null) =>
        _node.StartWorkers(workers, coordinator ?? (_ => Run.Coordinator), _ => Props.Create<FakeStation>(rule));

    /// <summary>Waits for the outcome. The timeout only ends a test that hangs.</summary>
    public Task<RunOutcome> EndAsync() => Run.Outcome.WaitAsync(TimeSpan.FromMinutes(3));

    public async Task UntilAsync(Func<RunStatus, bool> condition)
    {
        using CancellationTokenSource hang = new(TimeSpan.FromMinutes(3));
        while (!condition(Run.Status.Read()))
        {
            await Task.Delay(10, hang.Token);
        }
    }

    public void Interrupt() => _interrupt.Cancel();

    /// <summary>Asserts that each case holds just these epochs, with the rows of <see cref="FakeStation.Even"/>.</summary>
    public void AssertStored(IEnumerable<int> epochs) => Assert.All(_store.Reader.Parts, @case =>
    {
        List<double> stored = [];
        _store.Reader.Scan(@case, EpochRange.All, (_, row) => stored.AddRange(row), default);
        Assert.Equal(epochs.SelectMany(_ => Enumerable.Range(0, @case.Layout.Width), FakeStation.Even), stored);
    });

    public void Dispose()
    {
        _node.Dispose();
        _store.Dispose();
        _interrupt.Dispose();
    }
}
