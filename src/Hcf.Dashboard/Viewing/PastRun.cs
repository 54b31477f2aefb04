using System.Diagnostics;
using System.Globalization;
using Hcf.Cluster;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Dashboard;

/// <summary>A run that is read from its folder, for <c>hcf view</c>. It never writes there, and reads again after a change.</summary>
internal sealed class PastRun : IDisposable
{
    /// <summary>Pause time divided by reading time. Reading thus uses at most a tenth of a core, and hardly slows a run nearby.</summary>
    private const int PauseOverReading = 10;

    private static readonly TimeSpan LeastPause = TimeSpan.FromSeconds(2);

    /// <summary>How long a request waits for a new snapshot. After this time, it gets the previous snapshot and its age.</summary>
    private static readonly TimeSpan RequestTimeout = TimeSpan.FromSeconds(4);

    private readonly Lock _lock = new();
    private readonly string _folder;
    private readonly CancellationToken _cancel;
    private readonly PastReport _report;
    private Snapshot _last;
    private (Task<Snapshot> Task, long Start)? _next;

    /// <exception cref="BadInputException">The folder holds no run that this build can read.</exception>
    public PastRun(string folder, CancellationToken cancel)
    {
        _folder = folder;
        _cancel = cancel;
        _report = new PastReport(folder, cancel);
        _last = Read();
    }

    /// <exception cref="BadInputException">The folder no longer holds a run.</exception>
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
                && Task.WaitAny([reading], TimeSpan.FromTicks(Math.Max(0, (RequestTimeout - Stopwatch.GetElapsedTime(start)).Ticks))) == 0)
            {
                _next = null;
                _last = reading.GetAwaiter().GetResult();
            }

            return _last.Shown;
        }
    }

    public void Dispose() => _report.Dispose();

    private Snapshot Read()
    {
        long start = Stopwatch.GetTimestamp();
        string stamp = FolderStatus.Stamp(_folder);
        List<string> warnings = [];
        TimeSpan cpu = Environment.CpuUsage.TotalTime;
        using FolderStatus read = new(_folder, withResults: true, warnings, _cancel);
        (RunState state, RunStatus status) = (read.State, read.Status);
        RunHistory? history = read.History;
        RunReader reader = read.Reader;
        LogTail log = PastLog.Read(_folder, warnings);
        bool hasOwnReport = state == RunState.Finished;
        ShownRun shown = new(reader.Contents, _folder, () => (state, status), () => history?.Timeline ?? Timeline.Empty, log)
        {
            Ended = state.HasEnded() ? Task.FromResult(Conclusion.Of(reader, _cancel)) : new TaskCompletionSource<Conclusion>().Task,
            Past = new Past(
                history is null
                    ? "The folder has no history of its nodes."
                    : string.Create(CultureInfo.InvariantCulture, $"The status of the nodes is from {history.Saved:u}."),
                warnings,
                path => _report.Read(path, stamp, hasOwnReport),
                () => state.HasEnded() && FolderStatus.Stamp(_folder) == stamp ? null : Stopwatch.GetElapsedTime(start)),
        };

        // The elapsed time includes time in which the process was stopped or waiting, so it is limited to the CPU time.
        long busy = Math.Min(Stopwatch.GetElapsedTime(start).Ticks, (Environment.CpuUsage.TotalTime - cpu).Ticks);
        return new(shown, Stopwatch.GetTimestamp(), LeastPause + TimeSpan.FromTicks(PauseOverReading * busy));
    }

    /// <param name="Pause">The time from the end of the reading until the folder may be read again.</param>
    private sealed record Snapshot(ShownRun Shown, long End, TimeSpan Pause);
}
