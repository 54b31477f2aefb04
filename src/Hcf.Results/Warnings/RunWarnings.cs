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
        .. StudyText.WarningsIn(run.Toml),
        .. ModelWarnings.Of([.. run.Cases.Select(@case => @case.Case)]),
        .. CaseWarnings.Of(run.Cases, @case => (@case.Number, @case.Case), @case => Corrections.Outdated(@case.Case)),
        .. PlanWarnings.Of(run),
    ];

    /// <summary>What the stored epochs lack, and then those of <see cref="Before"/>.</summary>
    public static IEnumerable<string> OfSamples(RunReader run) => [.. Lacks(run), .. Uncounted(run), .. Before(run.Contents)];

    /// <summary>All of them.</summary>
    public static IEnumerable<string> Of(RunReader run, IReadOnlyList<CaseSummary> summaries) =>
        [.. OfSamples(run), .. ResultWarnings.Of(summaries, run.Contents.Plan is null ? StudyText.PrecisionIn(run.Contents.Toml) : null)];

    private static IEnumerable<string> Uncounted(RunReader run)
    {
        long uncounted = run.Cases.Sum(@case => (long)@case.Parts.Max(part => part.Stop is { } stop ? part.StoredFrom(stop) : 0));
        bool isPlan = run.Contents.Plan is not null;

        // A plan on a cluster computes a little ahead, and nobody asked for that.
        if (uncounted > (isPlan ? PlanGoals.MostAhead * WoodruffLevels.AlwaysEnough : 0))
        {
            yield return $"The results leave out {Wording.Count(uncounted, "stored epoch")} beyond where "
                + $"{(isPlan ? "the plan" : "precision")} stops the cases. They are kept, and count again in a run without precision.";
        }
    }

    private static IEnumerable<string> Lacks(RunReader run)
    {
        if (run.Cases.Sum(@case => (long)@case.MissingEpochs) is > 0 and long missing)
        {
            string lack = run.Cases.All(@case => @case.CountedEpochs == 0) ? "no epoch is stored yet"
                : $"it lacks {(run.Contents.Plan is null ? "" : "up to ")}{Wording.Count(missing, "epoch")}";
            yield return $"The run is unfinished: {lack}.";
        }

        if (run.Writer is { } writer)
        {
            yield return Wording.Printable(writer.IsHere && !writer.IsShared
                ? $"The run is still going, as {writer}. These are the epochs that it has stored so far."
                : $"The folder is held by a run, {writer}, last heard from at {writer.Beat}. These are the epochs that can be seen "
                    + "from here, and it may have stored more. If it has crashed, the same \"hcf run\" resumes it.");
        }
    }
}
