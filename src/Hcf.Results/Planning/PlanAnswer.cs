using Hcf.Studies;

namespace Hcf.Results;

/// <summary>A design with what its epochs have shown.</summary>
/// <param name="IsSettled">False while the plan has not come to it, or is not through with it.</param>
internal sealed record JudgedDesign(Design Design, StoredCase Case, int Epochs, Verdict Verdict, bool IsSettled);

/// <summary>The answer to a plan, worked out from the stored epochs alone.</summary>
/// <param name="Designs">From the cheapest up.</param>
internal sealed record PlanAnswer(Plan Plan, RunContents Run, IReadOnlyList<JudgedDesign> Designs)
{
    /// <summary>Null also while a cheaper design has no verdict.</summary>
    public JudgedDesign? Chosen => IsFinished ? Designs.FirstOrDefault(each => each.Verdict == Verdict.Chosen) : null;

    public bool IsFinished => Designs.All(each => each.IsSettled);

    /// <summary>The most epochs of one design.</summary>
    public int Cap => Plan.PartOf(Run, Plan.Designs[0]).Epochs;

    /// <summary>Null for a run that is no plan.</summary>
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

    /// <summary>A design's weakest 95%-likely SE among the plan's schemes, or null if it has no epochs.</summary>
    public SchemeSummary? Weakest(CaseSummary? summary) =>
        summary?.Schemes.Where(each => Run.Schemes.Contains(each.Scheme.Name)).MinBy(each => each.Likely.Value);

    /// <summary>plan.csv: a row for each design, from the cheapest up.</summary>
    public void WriteCsv(string path)
    {
        CaseColumns columns = new(Run.SweptKeys);
        CsvRows.WriteFile(
            path, [.. columns.Names, "cost", "epochs", "verdict", .. Plan.MinimisesCost ? [] : new[] { Plan.Minimise }], csv =>
        {
            foreach (JudgedDesign each in Designs)
            {
                csv.Cells(columns.Cells(each.Case)).Cell(each.Design.Cost).Cell(each.Epochs).Cell(ValueText.Plain(each.Verdict));
                (Plan.MinimisesCost ? csv : csv.Cell(Plan.Objective(each.Design))).EndRow();
            }
        });
    }
}
