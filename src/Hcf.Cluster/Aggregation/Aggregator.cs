using Akka.Actor;
using Hcf.Results;

namespace Hcf.Cluster;

/// <summary>
/// Stores results and keeps the running CDFs, on a thread of its own. What arrives during one transaction makes the next.
/// </summary>
internal sealed class Aggregator : ReceiveActor, IWithTimers
{
    private readonly IResultSink _book;
    private readonly List<EpochRows> _batch = [];

    public Aggregator(IResultSink book)
    {
        _book = book;
        Receive<EpochRows>(Collect);
        Receive<Flush>(_ => Store());
        Receive<CatchUp>(_ => ReadResumed());
        Receive<Tick>(_ => book.Post());
        Receive<CloseStore>(_ => Close());
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        Self.Tell(new CatchUp());
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), StatusBoard.Interval);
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
            Context.Parent.Tell(new EpochsStored(_batch.Sum(rows => (long)rows.Rows.Length * sizeof(double)), _book.Store(_batch)));
            _batch.Clear();
        }
    }

    // One part at a time, so that new results are stored in between.
    private void ReadResumed()
    {
        if (_book.CatchUp())
        {
            Self.Tell(new CatchUp());
        }
    }

    private void Close()
    {
        Store();
        while (_book.CatchUp())
        {
        }

        _book.Post();
        Context.Stop(Self);
    }

    private sealed record Flush;

    private sealed record CatchUp;

    private sealed record Tick;
}
