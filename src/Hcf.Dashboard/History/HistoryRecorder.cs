using Hcf.Cluster;
using Hcf.Results;
using Hcf.Studies;
using Serilog;

namespace Hcf.Dashboard;

/// <summary>Keeps a run's timeline, and saves it with the run's status. It reads the status board, and troubles no actor.</summary>
internal sealed class HistoryRecorder
{
    private const int LooksBetweenSaves = 5;
    private static readonly TimeSpan LookInterval = TimeSpan.FromSeconds(1);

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
            log.Warning("{Notice}", $"{unreadable.Message} The timeline starts anew, and no result is affected.");
        }

        // Giving a finished run's command again must not replace what its nodes did by an empty start.
        RunStatus status = run.Status.Read();
        _addsNothing = earlier?.State == RunState.Finished && status.TotalEpochs == status.ResumedEpochs;
        _timeline = earlier?.Timeline.Resume() ?? Timeline.Empty;
    }

    /// <summary>Up to now. Any thread may ask.</summary>
    public Timeline Timeline => Look().Timeline;

    /// <summary>Ends when the run has, and its end is saved.</summary>
    public async Task KeepAsync(RunStore store)
    {
        for (int looks = 0; !_addsNothing; looks++)
        {
            bool hasEnded = await _run.EndsWithinAsync(looks == 0 ? StatusBoard.Interval : LookInterval);
            RunHistory history = Look();
            if ((hasEnded || looks % LooksBetweenSaves == 0) && store.HoldsFolder)
            {
                Save(history);
            }

            if (hasEnded)
            {
                return;
            }
        }
    }

    private RunHistory Look()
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
                _log.Warning("The history cannot be saved, and the run goes on without it: {Reason}", failure.Message);
            }

            _hasFailed = true;
        }
    }
}
