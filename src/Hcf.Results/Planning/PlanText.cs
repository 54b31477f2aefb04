using System.Globalization;
using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>A plan's answer in plain words, for the terminal and the report.</summary>
internal static class PlanText
{
    /// <summary>The target, as in "a 95%-likely SE of 2.1 bit/s/Hz under downlink/mr/max-min".</summary>
    public static string Target(PlanAnswer answer) => Target(answer.Plan, answer.Run.Schemes);

    /// <param name="lacksEpochs">Whether the case with a given number still needs epochs.</param>
    public static string Progress(Plan plan, RunContents run, Func<int, bool> lacksEpochs)
    {
        int current = plan.Designs.TakeWhile(design => !lacksEpochs(design.Case)).Count();
        return $"Searching for the {Words(plan).Cheapest} that gives {Target(plan, run.Schemes)}." + (current == plan.Designs.Count ? ""
            : $" Trying design {current + 1} of {plan.Designs.Count}: {Name(run.Cases[plan.Designs[current].Case], run)}.");
    }

    /// <summary>The answer, its guarantee, and the undecided designs.</summary>
    /// <param name="cases">The summaries of the designs. If a design is chosen, only its summary is needed.</param>
    public static IEnumerable<string> Paragraphs(PlanAnswer answer, IReadOnlyList<CaseSummary> cases)
    {
        Plan plan = answer.Plan;
        JudgedDesign[] undecided = answer.With(Verdict.Undecided);
        int misses = answer.With(Verdict.Misses).Length;
        string confidence = $"With a probability of at least {ValueText.Plain(Math.Round(100 * (1 - plan.Risk), 10))}%";
        (string cheapest, string cheaper, string? usage) = Words(plan);
        if (!answer.IsFinished)
        {
            yield return $"The plan is unfinished, and has no answer yet. "
                + $"So far {misses} of its {Wording.Count(answer.Designs.Count, "design")} "
                + $"{(misses == 1 ? "is" : "are")} known to miss {Target(answer)}. The same command resumes it.";
            yield break;
        }

        if (answer.Chosen is { } chosen)
        {
            SchemeSummary weakest = answer.Weakest(cases.First(each => each.Case == chosen.Case))!;
            yield return $"The {cheapest} that is proved to give {Target(answer)} is {Name(chosen.Case, answer.Run)}.";
            Deployment network = chosen.Case.Case.Deployment;
            double backhaul = cases.First(each => each.Case == chosen.Case).Fronthaul.Max(load => load[Metrics.BackhaulGbps]);
            yield return (network.Cells.Count > 1 ? $"Its {network.Cells.Count} cells have {Hardware(network)}. The mean cell"
                    : $"It has {Hardware(network)},")
                + $" costs {Digits.Three(chosen.Design.Cost)} "
                + $"and loads the fronthaul with {Digits.Three(chosen.Design.PayloadGbps)} Gb/s. "
                + usage?.Replace("#", Digits.Three(plan.Objective(chosen.Design)), StringComparison.Ordinal)
                + (backhaul > 0 ? $"Its load between cells is {Digits.Three(backhaul)} Gb/s, which has no price. " : "")
                + $"Over {Wording.Count(weakest.Epochs, "epoch")} it gave {SeText(weakest, answer)}. "
                + PriceNote.Sentence([chosen.Case.Case]);
            yield return $"{confidence}, this design meets the target, and every {cheaper} misses it or is listed as undecided.";
        }
        else
        {
            yield return $"No design {(undecided.Length > 0 ? "is proved to give" : "gives")} {Target(answer)}.";
            (JudgedDesign best, SchemeSummary se) = answer.Designs
                .Join(cases, each => each.Case, summary => summary.Case, (each, summary) => (each, se: answer.Weakest(summary)!))
                .MaxBy(pair => pair.se.Likely.Value / plan.TargetSe(pair.each.Case.Case));
            yield return $"No estimate is nearer to it than that of {Name(best.Case, answer.Run)}, which gave {SeText(se, answer)}.";
            yield return undecided.Length > 0 ? $"{confidence}, every design misses the target or is listed as undecided."
                : $"{confidence}, every design misses the target. More epochs would not change this. Lower the target, or add designs.";
        }

        yield return $"Of {Wording.Count(answer.Designs.Count, "design")}, {misses} {(misses == 1 ? "misses" : "miss")} the target, "
            + $"{Are(undecided.Length)} undecided and {Are(answer.With(Verdict.NotNeeded).Length)} not needed. "
            + string.Create(
                CultureInfo.InvariantCulture, $"The answer is based on {answer.Designs.Sum(each => (long)each.Epochs):N0} epochs.");
        if (undecided.Length > 0)
        {
            yield return $"Undecided after {Wording.Count(answer.Cap, "epoch")}: "
                + $"{Wording.All(undecided.Select(each => Name(each.Case, answer.Run)), most: 6)}. "
                + $"{(undecided.Length == 1 ? "It" : "They")} may also meet the target. To continue the plan, raise --epochs.";
        }
    }

    /// <summary>The phrases for the plan's objective. The last is a sentence in which # stands for the objective's value.</summary>
    private static (string Cheapest, string Cheaper, string? Usage) Words(Plan plan) =>
        plan.MinimisesCost ? ("cheapest design", "cheaper design", null)
        : plan.Minimise == Metrics.PowerW.Name ? ("design with the lowest power", "design with a lower power", "It consumes # W. ")
        : plan.Minimise == Metrics.BusiestLinkGbps.Name
            ? ("design with the lowest busiest-link load", "design with a lower busiest-link load", "Its busiest link carries # Gb/s. ")
        : ("design with the lowest fronthaul payload", "design with a lower payload", null);

    private static string Target(Plan plan, string[] schemes) =>
        $"a 95%-likely {(plan.IsMbps ? "rate" : "SE")} of {ValueText.Plain(plan.Target)} {(plan.IsMbps ? "Mb/s" : "bit/s/Hz")} "
        + $"under {(schemes.Length > 1 ? "each of " : "")}{Wording.All(schemes)}";

    private static string Are(int count) => count == 1 ? "1 is" : $"{count} are";

    /// <summary>A design in words, as in "case 3 (HCF with 64 antennas, star topology)".</summary>
    private static string Name(StoredCase design, RunContents run) =>
        $"case {design.Number} ({Architecture.Phrase(design.Case.Architecture)}"
        + $"{(run.SweptKeys.Count > 0 ? " with " : "")}{run.Describe(design.Case)})";

    private static string SeText(SchemeSummary se, PlanAnswer answer) =>
        $"{Digits.Three(se.Likely.Value)} bit/s/Hz ({Digits.Three(se.Likely.Low)} to {Digits.Three(se.Likely.High)}), "
        + $"or {Digits.Three(se.Mbps(se.Likely.Value))} "
        + $"Mb/s{(answer.Run.Schemes.Length > 1 ? $", under its weakest scheme, {se.Scheme}" : "")}";

    private static string Hardware(Deployment network)
    {
        SiteList sites = network.Sites;
        int central = sites.CentralAntennas;
        int edge = sites.Antennas - central;
        string cbs = network.Cells.Count > 1 ? $"{network.Cells.Count} cBSs with {Wording.Count(central, "antenna")} in all"
            : $"a cBS with {Wording.Count(central, "antenna")}";
        string aps = $"{Wording.Count(sites.Edges, "access point")} with {Wording.Count(edge, "antenna")} in all";
        return central == 0 ? aps : edge == 0 ? cbs : $"{cbs} and {aps}";
    }
}
