using Akka.Actor;
using Hcf.Results;

namespace Hcf.Cluster;

/// <summary>Stores results and updates the running CDFs on its own thread. Results that arrive meanwhile form the next batch.</summary>
internal sealed class Aggregator : ReceiveActor, IWithTimers
{
    /// <summary>Without new results, a post only checks the folder. A pool may have many such runs, so they post less often.</summary>
    private static readonly TimeSpan IdleInterval = TimeSpan.FromMilliseconds(500);

    private readonly IResultSink _sink;
    private readonly List<EpochRows> _batch = [];

    public Aggregator(IResultSink sink)
    {
        _sink = sink;
        Receive<EpochRows>(Collect);
        Receive<Flush>(_ => Store());
        Receive<CatchUp>(_ => ReadResumed());
        Receive<Tick>(_ => sink.Post());
        Receive<CloseStore>(_ => Close());
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        Self.Tell(new CatchUp());
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), IdleInterval);
    }

    private void Collect(EpochRows rows)
    {
        if (_batch.Count == 0)
        {
            Self.Tell(new Flush());
        }

        _batch.Add(rows);
    }

    private void Store()
    {
        if (_batch.Count > 0)
        {
            Context.Parent.Tell(new EpochsStored(_batch.Sum(rows => (long)rows.Rows.Length * sizeof(double)), _sink.Store(_batch)));
            _batch.Clear();
            PostSoon();
        }
    }

    // Each message reads one part, so that new results can be stored between two parts.
    private void ReadResumed()
    {
        if (_sink.CatchUp())
        {
            Self.Tell(new CatchUp());
            PostSoon();
        }
    }

    private void PostSoon()
    {
        if (!Timers.IsTimerActive(nameof(PostSoon)))
        {
            Timers.StartSingleTimer(nameof(PostSoon), new Tick(), StatusBoard.Interval);
        }
    }

    private void Close()
    {
        Store();
        while (_sink.CatchUp())
        {
        }

        _sink.Post();
        Context.Stop(Self);
    }

    private sealed record Flush;

    private sealed record CatchUp;

    private sealed record Tick;
}
