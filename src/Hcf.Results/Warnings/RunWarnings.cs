using Hcf.Studies;

namespace Hcf.Results;

/// <summary>
/// Every warning about a run, for the terminal, the log and the report. All are made from what is stored, so they outlast the process.
/// </summary>
internal static class RunWarnings
{
    /// <summary>Those that are known before the first epoch.</summary>
    public static IEnumerable<string> Before(RunContents run) =>
    [
        .. FolderWarnings.Surplus(run),
        .. StudyText.WarningsIn(run.Toml),
        .. ModelWarnings.Of([.. run.Cases.Select(@case => @case.Case)]),
        .. CaseWarnings.Of(run.Cases, @case => (@case.Number, @case.Case), @case => OlderStudies.CorrectionWarning(@case.Case)),
        .. PlanWarnings.Of(run),
    ];

    /// <summary>What the stored epochs lack, and then those of <see cref="Before"/>.</summary>
    public static IEnumerable<string> OfSamples(RunReader run) =>
    [
        .. FolderWarnings.Lacks(run),
        .. FolderWarnings.BeyondStops(run.Contents),
        .. FolderWarnings.UnknownMetrics(run.Contents),
        .. Before(run.Contents),
    ];

    /// <summary>All of them.</summary>
    public static IEnumerable<string> Of(RunReader run, IReadOnlyList<CaseSummary> summaries) =>
        [.. OfSamples(run), .. ResultWarnings.Of(summaries, run.Contents.Plan is null ? StudyText.PrecisionIn(run.Contents.Toml) : null)];
}
