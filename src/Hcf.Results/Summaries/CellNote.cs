namespace Hcf.Results;

/// <summary>The note below every table that has sums over a network.</summary>
internal static class CellNote
{
    /// <summary>Returns no note if every case has one cell.</summary>
    public static string[] Of(IEnumerable<CaseSummary> cases) => cases.Any(summary => summary.Case.Case.Deployment.Cells.Count > 1)
        ? ["Links, loads, fibre, cost, power and sum SE are those of the mean cell."]
        : [];
}
