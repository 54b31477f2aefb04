using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>The report's tables of all points of a sweep, or of all designs of a plan.</summary>
internal sealed class SweepTables(Page page, RunSummary run)
{
    private const int MaxRows = 1000, MaxRowsWithoutScroll = 50;
    private const string Files = "summary.csv and fronthaul.csv";

    /// <summary>Steps that no key stands for have one column, and <see cref="WriteSteps"/> explains them.</summary>
    private readonly Dimension[] _keys =
        [.. run.Contents.Dimensions.SelectMany(dimension => dimension is Steps { Lead: null } ? [dimension] : dimension.Columns)];

    public void WriteOverview()
    {
        page.Note("The table shows the 95%-likely SE in bit/s/Hz with its 95% interval, its rate in Mb/s, and the fronthaul load.");
        Write(
            Overview.Of(
                run, mostSchemeColumns: 4, Se, withMbps: true, _keys, key => key.Label.Title, Wording.Capitalised, Architecture.Title),
            Files);
    }

    /// <summary>Writes the columns that the study asks for. If the other tables have them all, it writes only the Pareto front.</summary>
    public void WriteAsked(Question question)
    {
        Measure[] measures = [.. question.Against is null ? question.Main : [.. question.Main, question.Against]];
        bool isRepeated = !measures.Except([Measure.Likely, Measure.LikelyRate, question.Load]).Any();
        if (isRepeated && question.Against is null)
        {
            return;
        }

        var schemes = Facet.SchemeFor(measures);
        HashSet<ResultRow> front = question.Against is { } x
            ? [.. TradeOffFigure.FrontsOf(x, measures[0], question.Rows).SelectMany(rows => rows)]
            : [];
        string[] Row(ResultRow row) =>
        [
            $"{row.Summary.Case.Number}", .. _keys.Select(key => key.RawValue(row.Case)), Architecture.Title(row.Architecture),
            schemes.Text(row), .. measures.Select(measure => measure.Text(row) + measure.IntervalText(row)),
            !isRepeated && front.Contains(row) ? "yes" : "",
        ];
        page.Note(isRepeated ? "These designs form the Pareto front." : "The table shows the columns of the answer.");
        Write(
            new Overview(
                [
                    "Case", .. _keys.Select(key => key.Label.Title), "Architecture", schemes == Facet.Scheme ? "Scheme" : "Processing",
                    .. measures.Select(measure => measure.Title), "On the front",
                ],
                _keys.Length + 3,
                [.. (isRepeated ? front : question.AllRows.DistinctBy(row => (row.Summary.Case, schemes.Text(row)))).Select(Row)]),
            Files);
        WriteAssumptions(measures);
    }

    /// <summary>Writes the designs that were tested, with the most expensive first. The chosen design is therefore at the top.</summary>
    public void WritePlan(PlanAnswer plan)
    {
        var summaries = run.Cases.ToDictionary(summary => summary.Case);
        Measure[] objective = [.. new[] { Measure.Busiest, Measure.Power }.Where(each => each.Column == plan.Plan.Minimise)];
        string[] Row(JudgedDesign each) => plan.Weakest(summaries.GetValueOrDefault(each.Case)) is not { } se ? [] :
        [
            $"{each.Case.Number}", each.VerdictText, Architecture.Title(each.Case.Case.Architecture),
            .. _keys.Select(key => key.RawValue(each.Case.Case)), Digits.Three(each.Design.Cost), Digits.Three(each.Design.PayloadGbps),
            .. objective.Select(_ => Digits.Three(plan.Plan.Objective(each.Design))), Se(se.Likely),
            Digits.Three(se.Mbps(se.Likely.Value)), $"{se.Epochs}",
        ];
        page.Note("Each design ran only until it had a verdict, so most designs have few epochs and a wide interval.");
        Write(
            new Overview(
                ["Case", "Verdict", "Architecture", .. _keys.Select(key => key.Label.Title), "Cost",
                    "Payload (Gb/s)", .. objective.Select(each => each.Title), "95%-likely SE (bit/s/Hz)", "Mb/s", "Epochs"],
                3,
                [.. plan.Designs.Reverse().Select(Row).Where(row => row.Length > 0)]),
            "plan.csv");
        WriteAssumptions([Measure.Cost, .. objective]);
    }

    /// <summary>Writes the values of the keys at each step, with one column for each key.</summary>
    public void WriteSteps()
    {
        if (_keys.OfType<Steps>().FirstOrDefault() is { } steps)
        {
            page.Note("The steps have these values.");
            Write(
                new Overview(
                    [steps.Label.Title, .. steps.Keys.Select(key => key.Label.Title)],
                    steps.Keys.Length + 1,
                    [
                        .. run.Cases.Select(summary => summary.Case.Case).DistinctBy(steps.Value).OrderBy(steps.Rank)
                            .Select(step => (string[])[steps.Value(step), .. steps.Keys.Select(key => key.RawValue(step))]),
                    ]),
                Files);
        }
    }

    private static string Se(LikelySe se) =>
        se.High == 0 ? "0" : $"{Digits.Three(se.Value)} ({Digits.Three(se.Low)} to {Digits.Three(se.High)})";

    private void WriteAssumptions(Measure[] measures)
    {
        if (measures.Contains(Measure.Cost))
        {
            page.Note(PriceNote.Sentence(run.Cases.Select(summary => summary.Case.Case)));
        }

        if (measures.Intersect([Measure.Power, Measure.Efficiency]).Any())
        {
            page.Note(EnergyNote.Text(run.Cases));
        }
    }

    private void Write(Overview table, string files)
    {
        page.Table(table.Header, table.TextColumns, [.. table.Rows.Take(MaxRows)], scrolls: table.Rows.Count > MaxRowsWithoutScroll);
        if (table.Rows.Count > MaxRowsWithoutScroll)
        {
            page.Note(table.Rows.Count > MaxRows
                ? $"The table has the first {MaxRows} of {table.Rows.Count} rows. All rows are in {files}."
                : $"The table has {table.Rows.Count} rows.");
        }
    }
}
