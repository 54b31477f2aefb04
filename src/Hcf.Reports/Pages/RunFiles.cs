using Hcf.Results;

namespace Hcf.Reports;

/// <summary>The result files of a run. They can always be created again from the store.</summary>
internal static class RunFiles
{
    private const string Kind = "results", SignalName = "signal.csv";

    /// <summary>Writes all files for a command that owns the folder, and returns their metrics and warnings.</summary>
    public static RunSummary WriteAsOwner(string folder, RunReader run, CancellationToken cancel) =>
        ResultDraft.Write(folder, Kind, ownsStore: true, draft => Write(draft, folder, run, cancel), cancel);

    /// <summary>Writes all files without owning the folder. A run may be using the folder at the same time.</summary>
    public static RunSummary WriteAsReader(string folder, CancellationToken cancel)
    {
        RunDatabase.RequireFile(Path.Combine(folder, RunFormat.FileName));
        return ResultDraft.Write(folder, Kind, ownsStore: false, WriteNewest, cancel);

        RunSummary WriteNewest(ResultDraft draft)
        {
            using var run = RunReader.Open(folder);
            return Write(draft, folder, run, cancel);
        }
    }

    /// <summary>Makes the report look older than the run, so that <c>hcf view</c> does not serve it until it is written again.</summary>
    public static void MarkOutdated(string folder) =>
        ResultDraft.Backdate(Path.Combine(folder, Report.FileName), DateTime.UnixEpoch.AddYears(20));

    private static RunSummary Write(ResultDraft draft, string folder, RunReader run, CancellationToken cancel)
    {
        var summary = RunSummary.Of(run, cancel);
        SummaryCsv.Write(Path.Combine(draft.Folder, "summary.csv"), run.Contents.SweptKeys, summary.Cases);
        FronthaulCsv.Write(Path.Combine(draft.Folder, "fronthaul.csv"), run.Contents.SweptKeys, summary.Cases);
        DifferencesCsv.Write(Path.Combine(draft.Folder, "differences.csv"), summary.Comparisons);
        PlacesCsv.WritePlaced(draft.Folder, run.Contents);
        if (SampleCsv.HasSignal(run))
        {
            SampleCsv.WriteSignal(run, Path.Combine(draft.Folder, SignalName), cancel);
        }

        if (summary.Plan is { } plan)
        {
            plan.WriteCsv(Path.Combine(draft.Folder, "plan.csv"));
            ChosenStudy.Write(draft.Folder, plan);
        }

        Report.Write(draft.Folder, run, summary, FigureFolder.MapsIn(folder), cancel);
        draft.Publish(EarlierFiles(folder, run));
        return summary;
    }

    /// <summary>The old result files that could be mistaken for new results. The user's own files are never included.</summary>
    private static IEnumerable<string> EarlierFiles(string folder, RunReader run) =>
    [
        .. FigureFolder.LinkedBy(Path.Combine(folder, Report.FileName)).Select(name => Path.Combine(FigureFolder.Name, name + ".svg")),
        .. PlacesCsv.PlacedIn(folder),
        .. SampleCsv.IsSignalFile(Path.Combine(folder, SignalName)) ? [SignalName] : Array.Empty<string>(),
        .. run.Contents.Plan is not null && ChosenStudy.IsIn(folder) ? [ChosenStudy.FileName] : Array.Empty<string>(),
    ];
}
