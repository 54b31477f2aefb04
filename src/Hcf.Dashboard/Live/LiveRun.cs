using Hcf.Cluster;
using Hcf.Results;

namespace Hcf.Dashboard;

internal enum RunState
{
    Running,
    Waiting,
    Finished,
    Interrupted,
    Failed,
}

/// <summary>The cases of one point of the sweep, by their numbers.</summary>
internal sealed record LivePoint(string Label, int[] Cases);

/// <summary>All that the dashboard knows of a run. It reads the status board, and never the store or an actor.</summary>
internal sealed class LiveRun(RunContents contents, Func<RunStatus> read, Task<RunOutcome> outcome)
{
    public string Name => contents.Name;

    public IReadOnlyList<string> SweptKeys => contents.SweptKeys;

    public Task Ended => outcome;

    public LivePoint[] Points { get; } =
    [
        .. contents.Cases.GroupBy(@case => PointSummary.LabelOf(@case.Case, contents.SweptKeys))
            .Select(point => new LivePoint(point.Key, [.. point.Select(@case => @case.Number)])),
    ];

    /// <summary>With a state that is an end comes the run's last status.</summary>
    public (RunState State, RunStatus Status) Read()
    {
        RunState? end = !outcome.IsCompleted ? null
            : !outcome.IsCompletedSuccessfully ? RunState.Failed
            : outcome.Result.WasInterrupted ? RunState.Interrupted
            : outcome.Result.Failures.Count > 0 ? RunState.Failed : RunState.Finished;
        RunStatus status = read();
        return (end ?? (status.IsWaitingForWorkers ? RunState.Waiting : RunState.Running), status);
    }

    /// <summary>The first point that has some results and lacks others, or else the last one with results.</summary>
    public int CurrentPoint(RunStatus status)
    {
        int begun =
            Array.FindIndex(Points, point => HasResults(point) && point.Cases.Any(number => status.Cases[number].MissingEpochs > 0));
        return begun >= 0 ? begun : Math.Max(0, Array.FindLastIndex(Points, HasResults));

        bool HasResults(LivePoint point) => point.Cases.Any(number => status.Cases[number].Percentiles.Count > 0);
    }

    /// <summary>Empty unless the run is a plan.</summary>
    public string PlanProgress(RunStatus status) =>
        contents.Plan is { } plan ? PlanText.Progress(plan, contents, number => status.Cases[number].MissingEpochs > 0) : "";

    public CaseStatus[] CasesOf(int point, RunStatus status) => Array.ConvertAll(Points[point].Cases, number => status.Cases[number]);
}
