using Hcf.Cluster;
using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Dashboard;

/// <summary>The cases of one point of the sweep, by their numbers.</summary>
internal sealed record ShownPoint(string Label, int[] Cases);

/// <summary>What only a run that is read from its folder has.</summary>
/// <param name="Note">Says how old its nodes' figures are.</param>
/// <param name="Doubts">What could not be read.</param>
/// <param name="ReadReport">The content at a path of its report or a figure; null for any other.</param>
/// <param name="Age">The time since it was read; null if the folder has not changed since.</param>
internal sealed record Past(string Note, IReadOnlyList<string> Doubts, Func<string, byte[]?> ReadReport, Func<TimeSpan?> Age)
{
    private static readonly TimeSpan NotableAge = TimeSpan.FromSeconds(10);

    /// <summary>What could not be read, and the age of figures that may be behind.</summary>
    public IEnumerable<string> Warnings => Age() is { } age && age >= NotableAge
        ? [$"These figures are {Wording.Duration(age.TotalSeconds)} old, and the folder may hold newer ones.", .. Doubts]
        : Doubts;
}

/// <summary>All that the dashboard knows of a run. Of a live one it reads the status board, and never the store or an actor.</summary>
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
            .. contents.Cases.GroupBy(@case => PointSummary.LabelOf(@case.Case, contents.SweptKeys))
                .Select(point => new ShownPoint(point.Key, [.. point.Select(@case => @case.Number)])),
        ];
        _pointOf = new int[contents.Cases.Count];
        foreach ((int index, ShownPoint point) in Points.Index())
        {
            Array.ForEach(point.Cases, number => _pointOf[number] = index);
        }
    }

    /// <summary>Tells a page that connects again whether what it has still holds.</summary>
    public string Identity { get; } = Guid.NewGuid().ToString("N");

    public string Name => _contents.Name;

    public string ViewCommand { get; }

    public IReadOnlyList<string> SweptKeys => _contents.SweptKeys;

    /// <summary>Those of all cases.</summary>
    public Scheme[] Schemes { get; }

    public ShownPoint[] Points { get; }

    /// <summary>With a state that is an end comes the run's last status.</summary>
    public Func<(RunState State, RunStatus Status)> Read { get; }

    public Func<Timeline> Timeline { get; }

    public LogTail Log { get; }

    /// <summary>Ends with a live run.</summary>
    public Task Ended { get; init; } = Task.Delay(Timeout.Infinite);

    /// <summary>Null for a live run.</summary>
    public Past? Past { get; init; }

    public static string ViewCommandOf(string folder) => $"hcf view {Wording.ShellWord(folder)}";

    public int PointOf(int @case) => _pointOf[@case];

    /// <summary>That of the case whose results have changed last.</summary>
    public int CurrentPoint(RunStatus status) =>
        PointOf(status.Cases.MaxBy(@case => @case.Percentiles.Count > 0 ? @case.Stamp : -1)!.Number);

    /// <summary>Empty unless the run is a plan.</summary>
    public string PlanProgress(RunStatus status) =>
        _contents.Plan is { } plan ? PlanText.Progress(plan, _contents, number => status.Cases[number].MissingEpochs > 0) : "";

    public CaseStatus[] CasesOf(int point, RunStatus status) => Array.ConvertAll(Points[point].Cases, number => status.Cases[number]);
}
