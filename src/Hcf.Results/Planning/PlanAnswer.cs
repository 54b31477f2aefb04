using Hcf.Studies;

namespace Hcf.Results;

/// <summary>A design with the verdict from its epochs.</summary>
/// <param name="IsSettled">False until the plan has finished testing the design, or no longer needs it.</param>
internal sealed record JudgedDesign(Design Design, StoredCase Case, int Epochs, Verdict Verdict, bool IsSettled)
{
    public string VerdictText => IsSettled ? ValueText.Plain(Verdict) : "unfinished";
}

/// <summary>The answer to a plan. It is computed only from the stored epochs.</summary>
/// <param name="Designs">The designs, with the cheapest first.</param>
internal sealed record PlanAnswer(Plan Plan, RunContents Run, IReadOnlyList<JudgedDesign> Designs)
{
    /// <summary>The chosen design. It is null if no design was chosen, or if the plan is unfinished.</summary>
    public JudgedDesign? Chosen => IsFinished ? Designs.FirstOrDefault(each => each.Verdict == Verdict.Chosen) : null;

    public bool IsFinished => Designs.All(each => each.IsSettled);

    /// <summary>The epoch limit of one design.</summary>
    public int Cap => Plan.PartOf(Run, Plan.Designs[0]).Epochs;

    /// <summary>Returns null if the run is not a plan.</summary>
    public static PlanAnswer? Of(RunReader run, CancellationToken cancel)
    {
        if (run.Contents.Plan is not { } plan)
        {
            return null;
        }

        List<JudgedDesign> judged = [];
        foreach (Design design in plan.Designs)
        {
            StoredCase @case = run.Cases[design.Case];
            int? stop = Plan.PartOf(run.Contents, design).Stop;
            judged.Add(judged is [.., { Verdict: Verdict.Chosen or Verdict.NotNeeded }] ? new(design, @case, 0, Verdict.NotNeeded, true)
                : stop is > 0 and int epochs ? new(design, @case, epochs, new DesignTrial(run, plan, @case).Judge(epochs, cancel), true)
                : new(design, @case, Plan.PartOf(run.Contents, design).CountedEpochs, Verdict.Undecided, false));
        }

        return new PlanAnswer(plan, run.Contents, judged);
    }

    public JudgedDesign[] With(Verdict verdict) => [.. Designs.Where(each => each.Verdict == verdict)];

    /// <summary>The plan's scheme with the lowest 95%-likely SE in a design, or null if the design has no epochs.</summary>
    public SchemeSummary? Weakest(CaseSummary? summary) =>
        summary?.Schemes.Where(each => Run.Schemes.Contains(each.Scheme.Name)).MinBy(each => each.Likely.Value);

    /// <summary>Writes plan.csv: a row for each design, with the cheapest first.</summary>
    public void WriteCsv(string path)
    {
        CaseColumns columns = new(Run.SweptKeys);
        CsvRows.WriteFile(
            path, [.. columns.Names, "cost", "epochs", "verdict", .. Plan.MinimisesCost ? [] : new[] { Plan.Minimise }], csv =>
        {
            foreach (JudgedDesign each in Designs)
            {
                csv.Fields(columns.Fields(each.Case)).Field(each.Design.Cost).Field(each.Epochs).Field(ValueText.Plain(each.Verdict));
                (Plan.MinimisesCost ? csv : csv.Field(Plan.Objective(each.Design))).EndRow();
            }
        });
    }
}
