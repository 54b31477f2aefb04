using Hcf.Cluster;
using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Dashboard;

/// <summary>The cases of one point of the sweep, by their numbers.</summary>
internal sealed record ShownPoint(string Label, int[] Cases);

/// <summary>The extra data of a run that is read from its folder.</summary>
/// <param name="Note">A sentence that says when the status of the nodes was saved.</param>
/// <param name="ReadWarnings">A warning for each file that could not be read.</param>
/// <param name="ReadReport">Returns the content of the report or a figure for its path, and null for any other path.</param>
/// <param name="Age">Returns the time since the folder was read, or null if it has not changed since then.</param>
internal sealed record Past(string Note, IReadOnlyList<string> ReadWarnings, Func<string, byte[]?> ReadReport, Func<TimeSpan?> Age)
{
    private static readonly TimeSpan NotableAge = TimeSpan.FromSeconds(10);

    /// <summary>The read warnings, and the age of the values if they may be out of date.</summary>
    public IEnumerable<string> Warnings => Age() is { } age && age >= NotableAge
        ? [$"These values are {Wording.Duration(age.TotalSeconds)} old, and the folder may hold newer ones.", .. ReadWarnings]
        : ReadWarnings;
}

/// <summary>The dashboard's view of a run. For a live run, it reads only the status board, and never the store or an actor.</summary>
internal sealed class ShownRun
{
    private readonly RunContents _contents;
    private readonly int[] _pointOf;

    public ShownRun(RunContents contents, string folder, Func<(RunState, RunStatus)> read, Func<Timeline> timeline, LogTail log)
    {
        _contents = contents;
        Read = read;
        Timeline = timeline;
        Log = log;
        ViewCommand = ViewCommandOf(Path.GetFullPath(folder));
        Schemes = [.. contents.Cases.SelectMany(@case => @case.Case.Schemes).DistinctBy(scheme => scheme.Name)];
        Points =
        [
            .. contents.Cases.GroupBy(@case => contents.LabelOf(@case.Case))
                .Select(point => new ShownPoint(point.Key, [.. point.Select(@case => @case.Number)])),
        ];
        _pointOf = new int[contents.Cases.Count];
        foreach ((int index, ShownPoint point) in Points.Index())
        {
            Array.ForEach(point.Cases, number => _pointOf[number] = index);
        }
    }

    /// <summary>An identifier of this object. It shows whether the data of a page that reconnects is still valid.</summary>
    public string Identity { get; } = Guid.NewGuid().ToString("N");

    public string Name => _contents.Name;

    public string ViewCommand { get; }

    public IReadOnlyList<string> SweptKeys => _contents.SweptKeys;

    /// <summary>The schemes that at least one case has.</summary>
    public Scheme[] Schemes { get; }

    public ShownPoint[] Points { get; }

    /// <summary>Returns the state and the status of the run. If the state is final, the status is final too.</summary>
    public Func<(RunState State, RunStatus Status)> Read { get; }

    public Func<Timeline> Timeline { get; }

    public LogTail Log { get; }

    /// <summary>Completes soon after the run has ended.</summary>
    public Task<Conclusion> Ended { get; init; } = new TaskCompletionSource<Conclusion>().Task;

    public Dimension[] Searchable => _contents.Searchable;

    /// <summary>The data from the run's folder, or null for a live run.</summary>
    public Past? Past { get; init; }

    public static string ViewCommandOf(string folder) => $"hcf view {Wording.ShellWord(folder)}";

    public int PointOf(int @case) => _pointOf[@case];

    /// <summary>The sweep point of the case whose results changed last.</summary>
    public int CurrentPoint(RunStatus status) =>
        PointOf(status.Cases.MaxBy(@case => @case.Percentiles.Count > 0 ? @case.Stamp : -1)!.Number);

    /// <summary>A paragraph on the progress of a plan, or none if the run is not a plan.</summary>
    public string[] PlanProgress(RunStatus status) =>
        _contents.Plan is { } plan ? [PlanText.Progress(plan, _contents, number => status.Cases[number].MissingEpochs > 0)] : [];

    public CaseStatus[] CasesOf(int point, RunStatus status) => Array.ConvertAll(Points[point].Cases, number => status.Cases[number]);
}
