using Hcf.Cli.Running;
using Hcf.Cluster;
using Hcf.Dashboard;
using Hcf.Results;
using Hcf.Studies;
using Serilog;

namespace Hcf.Cli.Serving;

/// <summary>What all runs of a pool share.</summary>
/// <param name="Stop">Interrupts every run. The runs then stay in the queue on disk.</param>
internal sealed record PoolParts(RunQueue Queue, ILogger Log, bool HasPage, CancellationToken Stop);

/// <summary>One unfinished run of a pool, from the opening of its store to its last ticket. A fault ends only this run.</summary>
internal sealed class PoolRun : IDisposable
{
    private readonly string _folder;
    private readonly PoolParts _pool;
    private readonly ILogger _log;
    private readonly Lock _lock = new();

    /// <summary>Cancelled by the pool's stop, and by a cancel that comes before the coordinator has the run.</summary>
    private readonly CancellationTokenSource _stop;

    private volatile PoolTicket _ticket;
    private volatile HostedRun? _hosted;
    private bool _isCancelled;
    private bool _isClosed;

    public PoolRun(string folder, PoolTicket ticket, PoolParts pool)
    {
        _folder = folder;
        _ticket = ticket;
        _pool = pool;
        _stop = CancellationTokenSource.CreateLinkedTokenSource(pool.Stop);
        Name = Path.GetFileName(folder);
        _log = pool.Log.ForContext("Run", Name).ForContext("Owner", ticket.Place.Owner);
        Log = new PoolRunLog(folder, pool.HasPage, _log);
    }

    public string Name { get; }

    public PoolRunLog Log { get; }

    public PoolTicket Ticket => _ticket;

    /// <summary>The run's page. It is null while the store is being opened, and without a dashboard.</summary>
    public ShownRun? Shown => _hosted?.Shown;

    /// <summary>The run counts as running until its result files are written.</summary>
    public ListedRun Listed()
    {
        RunProgress progress = _hosted?.Active.ReadProgress() ?? _ticket.Progress;
        return _ticket.Listed(Name) with { Progress = progress.State.HasEnded() ? progress with { State = RunState.Running } : progress };
    }

    /// <summary>Computes the run, and saves how it ended. It does not throw.</summary>
    /// <param name="open">Opens the store, or returns one that is open. The run disposes of it.</param>
    public async Task RunAsync(Func<ILogger, CancellationToken, RunStore> open)
    {
        RunOutcome? outcome = null;
        string? failure = null;
        try
        {
            using RunStore store = open(_log, _stop.Token);
            HostedRun hosted = Start(store);
            outcome = await hosted.ConcludeAsync(_pool.Stop) is ExitCode.Interrupted && !_isCancelled ? null : await hosted.Active.Outcome;
        }
        catch (OperationCanceledException)
        {
            outcome = _isCancelled ? new RunOutcome(WasInterrupted: true, [], []) : null;
        }
        catch (Exception fault) when (!_pool.Queue.Stopped.IsCompleted)
        {
            failure = Failures.Explain(fault);
            _log.Error("The run cannot go on, and its stored epochs are kept: {RunFailure}", Wording.Printable(failure));
        }
        catch (Exception)
        {
            // The coordinator has failed, and the pool reports that. The run stays in the queue.
        }

        Close(outcome is { WasInterrupted: true } ? outcome with { WasCancelled = true } : outcome, failure);
    }

    public void Cancel()
    {
        lock (_lock)
        {
            _isCancelled = true;
            _hosted?.Active.Cancel();
            if (_hosted is null && !_isClosed)
            {
                _stop.Cancel();
            }
        }
    }

    public void SetPriority(int priority)
    {
        lock (_lock)
        {
            if (!_isClosed && priority != _ticket.Place.Priority)
            {
                PoolTicket moved = _ticket with { Place = _ticket.Place with { Priority = priority } };
                moved.Write(_folder);
                _ticket = moved;
                _hosted?.Active.Move(moved.Place);
                _log.Information("Run {Run} now has the priority {Priority}", Name, priority);
            }
        }
    }

    public void Dispose()
    {
        Log.Dispose();
        _stop.Dispose();
    }

    private HostedRun Start(RunStore store)
    {
        int workers = _pool.Queue.Status.Nodes.Where(node => node.State == NodeState.Active).Sum(node => node.Workers);
        HostedRun hosted = new(
            store, _folder, _log, workers, () => _pool.Queue.Start(Name, _ticket.Place, store, _log, _stop.Token), Log.Tail, prints: false);
        lock (_lock)
        {
            // The priority may have changed while the run started.
            _hosted = hosted;
            hosted.Active.Move(_ticket.Place);
        }

        return hosted;
    }

    /// <summary>Without an outcome and a failure, the run stays in the queue.</summary>
    private void Close(RunOutcome? outcome, string? failure)
    {
        RunState state = failure is not null ? RunState.Failed : outcome?.State() ?? RunState.Queued;
        lock (_lock)
        {
            _isClosed = true;
            RunProgress progress = Listed().Progress with { State = state, SecondsLeft = null, EpochsPerSecond = 0, BusyWorkers = 0 };
            _ticket = _ticket with { Progress = progress, Outcome = outcome, Failure = failure };
        }

        try
        {
            _ticket.Write(_folder);
            if (state.HasEnded())
            {
                File.Delete(Path.Combine(_folder, Submission.FileName));
            }
        }
        catch (Exception unwritten) when (unwritten is IOException or BadInputException or UnauthorizedAccessException)
        {
            _log.Warning(
                "{Notice}", $"The end of run {Name} cannot be recorded, so the pool's next start may resume it. {unwritten.Message}");
        }

        if (state.HasEnded())
        {
            _log.ForContext("CpuSeconds", Math.Round(_ticket.Progress.CpuSeconds, 2))
                .Information("Run {Run} leaves the queue as {State}", Name, StatusJson.Word(state));
        }
    }
}
