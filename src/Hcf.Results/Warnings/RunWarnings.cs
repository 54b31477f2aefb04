using Hcf.Studies;

namespace Hcf.Results;

/// <summary>All warnings of a run, for the terminal, the log and the report. They are derived only from the store.</summary>
internal static class RunWarnings
{
    /// <summary>The warnings that are known before the first epoch.</summary>
    public static IEnumerable<string> Before(RunReader run) => [.. OfStudy(run.Contents), .. PlanWarnings.Of(run)];

    /// <summary>The warnings that need no stored epoch.</summary>
    public static IEnumerable<string> OfStudy(RunContents run) =>
    [
        .. FolderWarnings.Surplus(run),
        .. StudyText.WarningsIn(run.Toml),
        .. ModelWarnings.Of([.. run.Cases.Select(@case => @case.Case)]),
        .. CaseWarnings.Of(run.Cases, @case => (@case.Number, @case.Case), @case => OlderStudies.CorrectionWarning(@case.Case)),
    ];

    /// <summary>The warnings about missing, surplus or unknown data, followed by the warnings of <see cref="Before"/>.</summary>
    public static IEnumerable<string> OfSamples(RunReader run) =>
    [
        .. FolderWarnings.Unfinished(run),
        .. FolderWarnings.BeyondStops(run.Contents),
        .. FolderWarnings.UnknownMetrics(run.Contents),
        .. Before(run),
    ];

    public static IEnumerable<string> Of(RunReader run, IReadOnlyList<CaseSummary> summaries) =>
        [.. OfSamples(run), .. ResultWarnings.Of(summaries, run.Contents.Plan is null ? run.Contents.Study.Precision : null)];
}
