using Hcf.Studies;

namespace Hcf.Results;

/// <summary>Warnings that a folder holds more or fewer results than its last study requests.</summary>
internal static class FolderWarnings
{
    private const string Included = "The results include them. For this study alone, give another folder with --out.";

    public static IEnumerable<string> Surplus(RunContents run)
    {
        StoredCase[] held = [.. run.Cases.Where(@case => @case.CountedEpochs > 0)];
        bool stopsEarly = run.Plan is not null || run.Study.Precision is not null;

        // Format 1 did not store the study's schemes.
        (long Count, string Noun)[] surplus =
        [
            (held.Count(@case => !@case.Parts.Any(part => part.IsRequested)), "case"),
            (run.Schemes.Length == 0 ? 0 : held.SelectMany(@case => @case.Schemes).Where(each => each.Samples > 0)
                .Select(each => each.Scheme.Name).Except(run.Schemes).Count(), "scheme"),
            (stopsEarly ? 0 : Total(run, part => part.IsRequested ? part.CountedFrom(part.Epochs) : 0), "epoch"),
        ];
        if (Wording.All(surplus.Where(more => more.Count > 0).Select(more => Wording.Count(more.Count, more.Noun))) is { Length: > 0 } text
            && !StudyText.WarningsIn(run.Toml).Any(stored => stored.StartsWith(RunContents.SurplusWarningStart, StringComparison.Ordinal)))
        {
            yield return $"{RunContents.SurplusWarningStart}{text} more than this study asks for. {Included}";
        }
    }

    public static IEnumerable<string> BeyondStops(RunContents run)
    {
        if (Total(run, part => part is { IsRequested: true, Stop: { } stop } ? part.CountedFrom(stop) : 0) is > 0 and long counted)
        {
            yield return $"Earlier runs stored {Wording.Count(counted, "epoch")} after the point where "
                + $"{(run.Plan is null ? "the precision" : "the plan")} stops the cases. {Included}";
        }

        // A plan with many workers computes a few epochs in advance. The user did not request them, so they cause no warning.
        if (Total(run, part => part.Stored.Count - part.CountedEpochs) is > PlanGoals.MaxAhead * WoodruffLevels.AlwaysEnough and long left)
        {
            yield return $"The results leave out {Wording.Count(left, "epoch")} that only an earlier plan needed. "
                + "They stay in the store, and are used again if you run their cases.";
        }
    }

    public static IEnumerable<string> UnknownMetrics(RunContents run) =>
        run.Parts.SelectMany(part => part.Layout.UnknownMetrics).Distinct().Select(name => Wording.Printable(
            $"The folder stores the metric {Wording.Quote(name)}, which this hcf does not know. The result files leave it out."));

    public static IEnumerable<string> Unfinished(RunReader run)
    {
        if (run.Cases.Sum(@case => (long)@case.MissingEpochs) is > 0 and long missing)
        {
            string detail = run.Cases.All(@case => @case.CountedEpochs == 0) ? "no epoch is stored yet"
                : $"it lacks {(run.Contents.Plan is null ? "" : "up to ")}{Wording.Count(missing, "epoch")}";
            yield return $"The run is unfinished: {detail}.";
        }

        // If no epochs are missing, a run on this host is only writing its result files, and needs no warning.
        if (run.Writer is { } writer
            && (writer is not { IsOnThisMachine: true, IsShared: false } || run.Cases.Any(@case => @case.MissingEpochs > 0)))
        {
            yield return Wording.Printable(writer.IsOnThisMachine && !writer.IsShared
                ? $"The run is still in progress in {writer}. The results use the epochs that it has stored so far."
                : $"The folder is in use by a run ({writer}) that was last active at {writer.Heartbeat}. The results use the epochs that "
                    + "this host can see, but the run may have stored more. If it has crashed, the same \"hcf run\" resumes it.");
        }
    }

    /// <summary>Sums a number of epochs over the cases. For each case, the part with the largest number counts.</summary>
    private static long Total(RunContents run, Func<StoredPart, int> epochs) => run.Cases.Sum(@case => (long)@case.Parts.Max(epochs));
}
