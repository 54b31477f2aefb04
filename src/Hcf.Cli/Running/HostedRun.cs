using Hcf.Cluster;
using Hcf.Dashboard;
using Hcf.Results;
using Hcf.Studies;
using Serilog;

namespace Hcf.Cli.Running;

/// <summary>A run that this process coordinates, from its open store to its result files. It is the same alone and on a pool.</summary>
internal sealed class HostedRun
{
    private readonly RunEnding _ending;
    private readonly Task _watching;

    /// <param name="workers">The number of workers, for the log.</param>
    /// <param name="start">Gives the run to a coordinator.</param>
    /// <param name="tail">The log for the run's page, or null without a dashboard.</param>
    /// <param name="prints">Whether the run shows its progress and its tables on this process's terminal.</param>
    public HostedRun(RunStore store, string folder, ILogger log, int workers, Func<ActiveRun> start, LogTail? tail, bool prints)
    {
        int cases = store.Scope.Numbers.Count;
        log.ForContext("Cases", cases).ForContext("Workers", workers).Information(
            "Running {Study} into {Folder}: {CasesText}, {WorkersText}",
            store.Reader.Contents.Name, folder, Wording.Count(cases, "case"), Wording.Count(workers, "worker"));
        _ending = new RunEnding(store, folder, log, prints);
        _ending.Warn(RunWarnings.Before(store.Reader));

        Active = start();
        HistoryRecorder recorder = new(Active, folder, log);
        Task<Conclusion> ended = tail is null ? Task.FromResult(Conclusion.None) : Conclusion.AfterAsync(Active.Outcome, store);
        Shown = tail is null
            ? null
            : new ShownRun(store.Reader.Contents, folder, Active.Read, recorder.ReadTimeline, tail) { Ended = ended };
        _watching = Task.WhenAll(
            RunWatchers.WatchAsync(Active.ReadProgress, Active.Outcome, log, prints), recorder.KeepAsync(store), ended);
    }

    public ActiveRun Active { get; }

    /// <summary>The run for a dashboard, or null without one.</summary>
    public ShownRun? Shown { get; }

    /// <summary>Waits for the end of the run, writes its result files, and returns the exit code.</summary>
    public async Task<int> ConcludeAsync(CancellationToken cancel)
    {
        await _watching;
        return await _ending.ConcludeAsync(Active, cancel);
    }
}
