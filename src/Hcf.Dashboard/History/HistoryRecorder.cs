using Hcf.Cluster;
using Hcf.Results;
using Hcf.Studies;
using Serilog;

namespace Hcf.Dashboard;

/// <summary>Records a run's timeline, and saves it with the run's status. It reads only the status board, and contacts no actor.</summary>
internal sealed class HistoryRecorder
{
    private const int SamplesBetweenSaves = 5;
    private static readonly TimeSpan SampleInterval = TimeSpan.FromSeconds(1);

    private readonly Lock _lock = new();
    private readonly ActiveRun _run;
    private readonly string _folder;
    private readonly ILogger _log;
    private readonly bool _addsNothing;
    private Timeline _timeline;
    private LeasingStatus _seen = new();
    private bool _hasFailed;

    public HistoryRecorder(ActiveRun run, string folder, ILogger log)
    {
        _run = run;
        _folder = folder;
        _log = log;
        RunHistory? earlier = null;
        try
        {
            earlier = RunHistory.Read(folder);
        }
        catch (BadInputException unreadable)
        {
            log.Warning("{Notice}", $"{unreadable.Message} The timeline starts again, and no result is affected.");
        }

        // Repeating the command of a finished run must not replace the history of its nodes with an empty history.
        RunStatus status = run.Status.Read();
        _addsNothing = earlier?.State == RunState.Finished && status.TotalEpochs == status.ResumedEpochs;
        _timeline = earlier?.Timeline.Resume() ?? Timeline.Empty;
    }

    /// <summary>Extends the timeline to the present, and returns it. Any thread may call this.</summary>
    public Timeline ReadTimeline() => Sample().Timeline;

    /// <summary>Saves the history periodically. The task completes when the run has ended and its final state is saved.</summary>
    public async Task KeepAsync(RunStore store)
    {
        for (int samples = 0; !_addsNothing; samples++)
        {
            bool hasEnded = await _run.Outcome.EndsWithinAsync(samples == 0 ? StatusBoard.Interval : SampleInterval);
            RunHistory history = Sample();
            if ((hasEnded || samples % SamplesBetweenSaves == 0) && store.HoldsFolder)
            {
                Save(history);
            }

            if (hasEnded)
            {
                return;
            }
        }
    }

    private RunHistory Sample()
    {
        lock (_lock)
        {
            (RunState state, RunStatus status) = _run.Read();
            _timeline = _timeline.Extend(_seen, status.Leasing);
            _seen = status.Leasing;
            return new RunHistory(
                RunHistory.PresentFormat, status.Run, state, DateTimeOffset.UtcNow, status.ResumedEpochs, status.Leasing, _timeline);
        }
    }

    private void Save(RunHistory history)
    {
        try
        {
            history.Write(_folder);
        }
        catch (Exception failure) when (
            failure is IOException or BadInputException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            if (!_hasFailed)
            {
                _log.Warning("The history cannot be saved, and the run continues without it: {Reason}", failure.Message);
            }

            _hasFailed = true;
        }
    }
}
