using Hcf.Radio;
using Hcf.Results;

namespace Hcf.Reports;

/// <summary>The paper's formula for maximum ratio overestimates the SINR, so its schemes are never named or marked as the best.</summary>
internal static class PublishedFormula
{
    public static bool IsIn(Scheme scheme) => scheme.Definition.AddsInAmplitude == false;

    /// <summary>Leaves out the rows of that formula, unless the downlink has no other scheme.</summary>
    public static ResultRow[] SetAside(ResultRow[] rows) =>
        Array.Exists(rows, row => row.Scheme.Link == Link.Downlink && !IsIn(row.Scheme))
            ? Array.FindAll(rows, row => !IsIn(row.Scheme))
            : rows;
}
