using Akka.Actor;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cluster.Tests;

/// <summary>The real actors and stores of a pool with two runs, around fake stations.</summary>
public sealed class SharedCoordinatorTests : IDisposable
{
    private static readonly TimeSpan Hang = TimeSpan.FromMinutes(3);

    private readonly Scratch _scratch = new();
    private readonly LogListener _log = new();
    private readonly List<RunStore> _stores = [];
    private readonly ClusterNode _node;
    private readonly RunQueue _queue;

    public SharedCoordinatorTests()
    {
        NetworkOptions network = new(new HostPort("127.0.0.1", 0), null, null, IsInsecure: false);
        NodeSettings quick = new(
            "hcf.leases { result-bytes = 2000, heartbeat = 10ms, lost-after = 20ms }\nakka.scheduler.tick-duration = 10ms");
        _node = new ClusterNode(3, quick, network.EndpointOfCoordinator(null), _log.Logger);
        _queue = _node.StartPool("pool", _log.Logger);
    }

    public void Dispose()
    {
        _node.Dispose();
        _stores.ForEach(store => store.Dispose());
        _scratch.Dispose();
    }

    [Fact]
    public async Task Dropped_doubled_and_reordered_messages_never_move_a_result_into_another_run()
    {
        ActiveRun[] runs = [Start(seed: 1), Start(seed: 2)];
        StartWorkers(index => _node.System.ActorOf(Props.Create<UnreliableLink>(_queue.Coordinator, new Random(index))));

        Assert.All(await Task.WhenAll(runs.Select(run => run.Outcome)).WaitAsync(Hang), outcome => Assert.False(outcome.HasFailed));
        Assert.All(_stores, AssertWhole);
    }

    [Theory]
    [InlineData("its epochs fail")]
    [InlineData("it lacks memory")]
    [InlineData("its store fails")]
    [InlineData("it is cancelled")]
    public async Task The_end_of_one_run_leaves_the_other_whole_and_the_pool_takes_more(string how)
    {
        ActiveRun doomed = Start(
            how switch { "its epochs fail" => SeedStation.Failing, "it lacks memory" => SeedStation.TooLarge, _ => 3 },
            epochs: 100_000_000,
            how == "its store fails" ? sink => new InterceptedSink(sink, () => throw new IOException("the disk is full")) : null);
        ActiveRun healthy = Start(seed: 1);
        StartWorkers(_ => _queue.Coordinator);
        Assert.False((await healthy.Outcome.WaitAsync(Hang)).HasFailed);
        if (how == "it is cancelled")
        {
            doomed.Cancel();
        }

        Assert.True(await doomed.Outcome.EndsWithinAsync(Hang));
        Assert.Equal(how == "it is cancelled" ? RunState.Cancelled : RunState.Failed, doomed.Read().State);
        Assert.False((await Start(seed: 2).Outcome.WaitAsync(Hang)).HasFailed);
        Assert.All(_stores.Skip(1), AssertWhole);
    }

    [Fact]
    public async Task A_run_whose_store_hangs_does_not_hold_up_another()
    {
        using ManualResetEventSlim disk = new();
        ActiveRun stuck = Start(seed: 1, wrapSink: sink => new InterceptedSink(sink, () => disk.Wait()));
        ActiveRun other = Start(seed: 2);
        StartWorkers(_ => _queue.Coordinator);

        await other.Outcome.WaitAsync(Hang);
        Assert.False(stuck.Outcome.IsCompleted);
        disk.Set();
        await stuck.Outcome.WaitAsync(Hang);
        Assert.All(_stores, AssertWhole);
    }

    private static void AssertWhole(RunStore store) => Assert.All(store.Reader.Parts, part =>
    {
        List<double> stored = [];
        store.Reader.Scan(part, EpochRange.All, (_, row) => stored.Add(row[0]), default);
        Assert.Equal(Enumerable.Range(0, 300).Select(epoch => (1000.0 * part.Case.Seed) + epoch), stored);
    });

    private ActiveRun Start(int seed, int epochs = 300, Func<IResultSink, IResultSink>? wrapSink = null)
    {
        Study study = StudyLoader.Load(
            "paper-micro", ["architectures=cf,hcf", "schemes=downlink/mr/equal", "network.users=2", $"epochs={epochs}", $"seed={seed}"]);
        _stores.Add(RunStore.Open(_scratch.PathOf($"{seed}"), study, "test", default));
        return _queue.Start($"{seed}", new QueuePlace($"owner {seed}"), _stores[^1], _log.Logger, default, wrapSink);
    }

    private void StartWorkers(Func<int, ICanTell> coordinator) => _node.StartWorkers(3, coordinator, _ => Props.Create<SeedStation>());

    /// <summary>Every value of a row shows its seed and its epoch.</summary>
    private sealed class SeedStation : ReceiveActor
    {
        public const int Failing = 13, TooLarge = 14;

        public SeedStation() => Receive<SimulateEpochs>(request =>
        {
            double Value(int at) => request.Case.Seed switch
            {
                Failing => double.NaN,
                TooLarge => throw new InsufficientMemoryException(),
                long seed => (1000.0 * seed) + request.First + (at / request.Layout.Width),
            };
            Sender.Tell(new EpochsSimulated(
                request.First, request.Count, [.. Enumerable.Range(0, request.Count * request.Layout.Width).Select(Value)]));
        });
    }
}
