namespace Hcf.Results;

/// <summary>Everything that is computed from a store for the result files, the report and the terminal.</summary>
/// <param name="Cases">The cases that have epochs.</param>
/// <param name="Comparisons">The rows of differences.csv.</param>
internal sealed record RunSummary(
    RunContents Contents, IReadOnlyList<CaseSummary> Cases, IReadOnlyList<Comparison> Comparisons, PlanAnswer? Plan, string[] Warnings)
{
    public PointSummary[] Points { get; } = PointSummary.Group(Contents.Columns, Cases);

    /// <summary>Whether the results come only from a plan. Each case then has just enough epochs for its verdict.</summary>
    public bool IsPlanAlone =>
        Plan is not null && Contents.Parts.All(part => part.IsRequested ? part.Protected == 0 : part.CountedEpochs == 0);

    /// <summary>Compares further rows. It reads the store, which must still be open.</summary>
    public required PairedTest Test { get; init; }

    public static RunSummary Of(RunReader run, CancellationToken cancel)
    {
        IReadOnlyList<CaseSummary> cases = CaseSummary.OfAll(run, cancel);
        string[] warnings = [.. RunWarnings.Of(run, cases), .. AskedColumns.Warnings(run.Contents.Study, cases)];
        PairedTest test = new(run, cancel);
        return new(run.Contents, cases, Comparison.OfAll(run.Contents, cases, test), PlanAnswer.Of(run, cancel), warnings) { Test = test };
    }
}
