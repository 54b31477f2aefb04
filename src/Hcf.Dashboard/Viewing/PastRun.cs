using System.Diagnostics;
using System.Globalization;
using Hcf.Cluster;
using Hcf.Reports;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Dashboard;

/// <summary>A run as its folder tells it, for <c>hcf view</c>. It changes nothing there, and looks again after a change.</summary>
internal sealed class PastRun : IDisposable
{
    /// <summary>Reading takes no more than a tenth of a core, so that a run on the same machine hardly feels it.</summary>
    private const int PauseOverReading = 10;

    private static readonly TimeSpan LeastPause = TimeSpan.FromSeconds(2);

    /// <summary>How long a request waits for a new reading. After that it gets the last one, with its age.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(4);

    private readonly Lock _lock = new();
    private readonly string _folder;
    private readonly CancellationToken _cancel;
    private readonly PastReport _report;
    private Reading _last;
    private (Task<Reading> Task, long Start)? _next;

    /// <exception cref="BadInputException">The folder holds no run that this build can read.</exception>
    public PastRun(string folder, CancellationToken cancel)
    {
        _folder = folder;
        _cancel = cancel;
        _report = new PastReport(folder, cancel);
        _last = Read();
    }

    /// <exception cref="BadInputException">The folder no longer holds one.</exception>
    public ShownRun Current()
    {
        lock (_lock)
        {
            if (_next is null && Stopwatch.GetElapsedTime(_last.End) >= _last.Pause && _last.Shown.Past!.Age() is not null)
            {
                _next = (
                    Task.Factory.StartNew(Read, default, TaskCreationOptions.LongRunning, TaskScheduler.Default), Stopwatch.GetTimestamp());
            }

            if (_next is var (reading, start)
                && Task.WaitAny([reading], TimeSpan.FromTicks(Math.Max(0, (Patience - Stopwatch.GetElapsedTime(start)).Ticks))) == 0)
            {
                _next = null;
                _last = reading.GetAwaiter().GetResult();
            }

            return _last.Shown;
        }
    }

    public void Dispose() => _report.Dispose();

    /// <summary>Of one on another host, only its beat tells.</summary>
    private bool IsAlive(Owner? writer)
    {
        for (var waited = Stopwatch.StartNew(); writer is { IsHere: false }; Thread.Sleep(FolderClaim.BeatInterval / 4))
        {
            if (Owner.Of(_folder) is var now && (now != writer || waited.Elapsed > 3 * FolderClaim.BeatInterval))
            {
                return now is not null && now != writer;
            }
        }

        return writer is not null;
    }

    private string Stamp() => string.Join(
        ' ',
        new[] { RunFormat.FileName, StoreFiles.LogOf(RunFormat.FileName), RunHistory.FileName, LogNames.Present, Report.FileName }
            .Select(name => File.GetLastWriteTimeUtc(Path.Combine(_folder, name)).Ticks));

    private Reading Read()
    {
        long start = Stopwatch.GetTimestamp();
        string stamp = Stamp();
        List<string> doubts = [];
        TimeSpan cpu = Environment.CpuUsage.TotalTime;
        Owner? owner = Owner.Of(_folder);
        bool isAlive = IsAlive(owner is { HasEnded: false } ? owner : null);
        RunHistory? history = null;
        try
        {
            history = RunHistory.Read(_folder);
        }
        catch (BadInputException unreadable)
        {
            doubts.Add($"{unreadable.Message} So there is no timeline, and no node is shown.");
        }

        using var reader = RunReader.Open(_folder, leaveNoTrace: true);
        RunStatus status = new(history?.Run ?? "", 0, CaseStatuses.Read(reader, _cancel), history?.Leasing ?? new LeasingStatus());
        status = status with { ResumedEpochs = history?.ResumedEpochs ?? status.StoredEpochs };
        RunState state = (history?.State, isAlive, status.StoredEpochs == status.TotalEpochs) switch
        {
            (RunState.Waiting, true, _) => RunState.Waiting,
            (_, true, _) => RunState.Running,
            (RunState.Failed, _, _) => RunState.Failed,
            (RunState.Finished, _, _) or (_, _, true) => RunState.Finished,
            (RunState.Running or RunState.Waiting, _, _) => RunState.Crashed,
            _ => owner is null ? RunState.Interrupted : RunState.Crashed,
        };

        LogTail log = PastLog.Read(_folder, doubts);
        bool hasOwnReport = state == RunState.Finished;
        ShownRun shown = new(reader.Contents, _folder, () => (state, status), () => history?.Timeline ?? Timeline.Empty, log)
        {
            Past = new Past(
                history is null
                    ? "The folder has no history of its nodes."
                    : string.Create(CultureInfo.InvariantCulture, $"The nodes are as they were at {history.Saved:u}."),
                doubts,
                path => _report.Read(path, stamp, hasOwnReport),
                () => state.HasEnded() && Stamp() == stamp ? null : Stopwatch.GetElapsedTime(start)),
        };

        // The clock also runs while the process is stopped or waits, and that costs the machine nothing.
        long busy = Math.Min(Stopwatch.GetElapsedTime(start).Ticks, (Environment.CpuUsage.TotalTime - cpu).Ticks);
        return new(shown, Stopwatch.GetTimestamp(), LeastPause + TimeSpan.FromTicks(PauseOverReading * busy));
    }

    /// <param name="Pause">From its end until the folder may be read again.</param>
    private sealed record Reading(ShownRun Shown, long End, TimeSpan Pause);
}
