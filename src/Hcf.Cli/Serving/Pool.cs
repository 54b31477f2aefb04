using System.Collections.Concurrent;
using System.IO.Hashing;
using System.Text;
using Hcf.Cli.Logging;
using Hcf.Cluster;
using Hcf.Dashboard;
using Hcf.Results;
using Hcf.Studies;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace Hcf.Cli.Serving;

/// <summary>An unfinished run, and the task that ends after the run has left the pool's list of unfinished runs.</summary>
internal sealed record LiveRun(PoolRun Run, Task Ended);

/// <summary>The runs of <c>hcf serve</c>. Each is a folder with a <see cref="PoolTicket"/>. It is thread-safe.</summary>
/// <remarks>As a sink of the process's log, it copies each event to the log of its run, and each event about a node to all runs.</remarks>
internal sealed class Pool(string folder, PoolLimits limits, PoolParts parts) : ILogEventSink, IDisposable
{
    /// <summary>The number of ended runs that the list shows. Older ones can still be fetched and opened.</summary>
    private const int MostEnded = 50;

    private const int LongestOwnerBytes = 24, LongestStudyBytes = 40, HashBytes = 5;

    private readonly Lock _lock = new();
    private readonly ConcurrentDictionary<string, LiveRun> _live = [];
    private readonly RunFolders _folders = new(folder, parts.Stop);
    private readonly Dictionary<RunState, long> _endings = [];

    /// <summary>The latest runs that have ended. The latest comes last.</summary>
    private readonly OrderedDictionary<string, PoolTicket> _ended = [];

    private long _lastOrder;
    private int _reserved;

    public PoolLimits Limits => limits;

    /// <summary>The same offer always gets the same name, which has only letters, digits and hyphens.</summary>
    public static string NameOf(Offer offer)
    {
        byte[] hash = XxHash3.Hash(Encoding.UTF8.GetBytes($"{offer.Owner}\0{offer.Study}\0{offer.Cases}"));
        return FileNames.Slug(
            $"{FileNames.Cut(offer.Owner, LongestOwnerBytes)} {FileNames.Cut(offer.Study, LongestStudyBytes)} "
            + $"{Convert.ToHexStringLower(hash, 0, HashBytes)} {(offer.IsPlan ? "plan" : "")}");
    }

    /// <param name="name">A result of <see cref="NameOf"/>, or the name of a run that the pool has.</param>
    public string FolderOf(string name) => Path.Combine(folder, name);

    public LiveRun? FindLive(string name) => _live.GetValueOrDefault(name);

    /// <summary>The last ticket of a run that is not live, or null if the pool has no such run.</summary>
    public PoolTicket? FindEnded(string name)
    {
        string? path = _folders.PathOf(name);
        lock (_lock)
        {
            // If the disk was full or the folder was deleted, only this copy says why the run failed.
            if (_ended.TryGetValue(name, out PoolTicket? known) && (path is not null || known.Failure is not null))
            {
                return known;
            }
        }

        return path is null ? null : PoolTicket.Read(path);
    }

    /// <summary>Reads the queue from the disk, and resumes each unfinished run.</summary>
    /// <param name="check">Refuses a study that this start of the pool may not run.</param>
    public int Resume(Action<RunRequest> check)
    {
        (string Name, PoolTicket Ticket)[] tickets =
            [.. Directory.GetDirectories(folder).SelectMany(ReadTicket).OrderBy(each => each.Ticket.Place.Order)];
        _lastOrder = tickets.Select(each => each.Ticket.Place.Order).DefaultIfEmpty().Max();
        foreach ((string name, PoolTicket ticket) in tickets.Where(each => each.Ticket.Progress.State.HasEnded()))
        {
            Remember(name, ticket);
        }

        foreach ((string name, PoolTicket ticket) in tickets.Where(each => !each.Ticket.Progress.State.HasEnded()))
        {
            Start(name, ticket, (log, stop) =>
            {
                RunRequest request = Submission.Read(File.ReadAllBytes(Path.Combine(FolderOf(name), Submission.FileName)));
                check(request);
                return RunStore.Open(FolderOf(name), request, Build.Name, stop, text => log.Warning("{Notice}", text));
            });
        }

        return tickets.Count(each => !each.Ticket.Progress.State.HasEnded());
    }

    /// <summary>Keeps a place in the queue while a study arrives.</summary>
    /// <exception cref="BadInputException">The queue is full.</exception>
    public async Task WithPlaceAsync(Func<Task> receive)
    {
        try
        {
            if (Interlocked.Increment(ref _reserved) + _live.Count > limits.MostRuns)
            {
                throw new BadInputException(
                    $"the queue is full. It has room for {Wording.Count(limits.MostRuns, "unfinished run")} (hcf.pool.most-runs). "
                    + "Try again later, or cancel a run.");
            }

            await receive();
        }
        finally
        {
            Interlocked.Decrement(ref _reserved);
        }
    }

    /// <summary>Puts a run at the end of the queue on disk, and starts it. The run disposes of the store, unless this throws.</summary>
    public LiveRun Add(string name, Offer offer, int priority, byte[] study, RunStore store)
    {
        CaseStatus[] cases = CaseStatuses.Read(store.Reader, withResults: false, parts.Stop);
        RunProgress progress =
            RunProgress.Of(RunState.Queued, new RunStatus(name, 0, cases, new LeasingStatus())) with { ComputedEpochs = 0 };
        PoolTicket ticket = new(offer.Study, new(offer.Owner, priority, Interlocked.Increment(ref _lastOrder)), offer.Goal, progress);
        AtomicFile.Write(Path.Combine(FolderOf(name), Submission.FileName), file => file.Write(study));
        ticket.Write(FolderOf(name));
        return Start(name, ticket, (log, _) =>
        {
            log.Information(
                "Queued run {Run} of {Owner} with the priority {Priority}: {Study}, {Goal}",
                name, offer.Owner, priority, offer.Study, offer.Goal);
            return store;
        });
    }

    /// <summary>The unfinished runs by priority and arrival, and then the latest runs that have ended.</summary>
    public ListedRun[] List()
    {
        PoolRun[] live;
        KeyValuePair<string, PoolTicket>[] ended;
        lock (_lock)
        {
            live = [.. _live.Values.Select(each => each.Run)];
            ended = [.. _ended.Reverse()];
        }

        return
        [
            .. live.OrderBy(run => (-run.Ticket.Place.Priority, run.Ticket.Place.Order)).Select(run => run.Listed()),
            .. ended.Where(each => _folders.PathOf(each.Key) is not null).Select(each => each.Value.Listed(each.Key)),
        ];
    }

    public ShownList Shown(HostPort address) => new(
        Path.GetFullPath(folder),
        () => new ListStatus(List(), []) { Pool = new(address.ToString(), parts.Queue.Status, limits.MostRuns, Endings()) },
        name => FindLive(name)?.Run.Shown ?? _folders.Open(name));

    /// <summary>Waits for the runs after <see cref="PoolParts.Stop"/>, and returns how many were unfinished.</summary>
    public async Task<int> DrainAsync()
    {
        LiveRun[] live = [.. _live.Values];
        await Task.WhenAll(live.Select(each => each.Ended));
        return live.Count(each => !each.Run.Ticket.Progress.State.HasEnded());
    }

    public void Emit(LogEvent logEvent)
    {
        if (FindLive(EventNames.TextOf(logEvent, "Run")) is { } live)
        {
            live.Run.Log.Emit(logEvent);
        }
        else if (logEvent.Properties.ContainsKey("WorkerNode"))
        {
            foreach (LiveRun each in _live.Values)
            {
                each.Run.Log.Emit(logEvent);
            }
        }
    }

    public void Dispose() => _folders.Dispose();

    private (string Name, PoolTicket Ticket)[] ReadTicket(string path)
    {
        try
        {
            return _folders.PathOf(Path.GetFileName(path)) is not null && PoolTicket.Read(path) is { } ticket
                ? [(Path.GetFileName(path), ticket)]
                : [];
        }
        catch (BadInputException unreadable)
        {
            parts.Log.Warning("{Notice}", $"{unreadable.Message} The run is not resumed. Its owner can send the study again.");
            return [];
        }
    }

    private LiveRun Start(string name, PoolTicket ticket, Func<ILogger, CancellationToken, RunStore> open)
    {
        TaskCompletionSource ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
        LiveRun live = new(new PoolRun(FolderOf(name), ticket, parts), ended.Task);
        lock (_lock)
        {
            _live[name] = live;
            _ended.Remove(name);
        }

        // Opening a large store blocks for a long time, so the run starts on a thread of its own.
        _ = Task.Factory.StartNew(RunAsync, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        return live;

        async Task RunAsync()
        {
            await live.Run.RunAsync(open);
            live.Run.Dispose();
            lock (_lock)
            {
                RunState state = live.Run.Ticket.Progress.State;
                _endings[state] = _endings.GetValueOrDefault(state) + 1;
                Remember(name, live.Run.Ticket);
                _live.TryRemove(name, out _);
            }

            ended.SetResult();
        }
    }

    private void Remember(string name, PoolTicket ticket)
    {
        _ended[name] = ticket;
        if (_ended.Count > MostEnded)
        {
            _ended.RemoveAt(0);
        }
    }

    private Dictionary<RunState, long> Endings()
    {
        lock (_lock)
        {
            return new(_endings);
        }
    }
}
