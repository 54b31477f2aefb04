using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>The default selection of CDFs, which keeps a figure of one column readable.</summary>
internal static class FewCurves
{
    private const int MaxCurves = 8;

    /// <summary>Keeps the best scheme, and then fewer sweep points, until few curves are left.</summary>
    /// <param name="keepsCases">Whether the user has selected the cases.</param>
    /// <returns>The rows to draw, and a hint if some rows are left out.</returns>
    public static (ResultRow[] Rows, string? Hint) Choose(RunContents run, ResultRow[] all, bool keepsCases)
    {
        if (all.Length <= MaxCurves)
        {
            return (all, null);
        }

        Scheme scheme = PublishedFormula.SetAside(all).GroupBy(row => row.Scheme)
            .MinBy(rows => (rows.Key.Link == Link.Uplink, -rows.Average(Measure.Likely.Score)))!.Key;
        ResultRow[][] points =
            [.. all.Where(row => row.Scheme == scheme).GroupBy(row => run.LabelOf(row.Case)).Select(point => point.ToArray())];
        ResultRow[][] kept = keepsCases ? points : Selection.Evenly(points, MaxCurves / points.Max(point => point.Length));
        ResultRow[] rows = [.. kept.SelectMany(point => point)];
        Dimension[] keys = [.. run.SweptKeys.Select(key => new KeyDimension(key)), Dimension.OfArchitecture];
        string schemes = Wording.All(all.Select(row => row.Scheme.Name).Distinct());
        return (rows, rows.Length == all.Length ? null
            : $"The figure shows {rows.Length} of {all.Length} curves: {scheme}"
                + $"{(kept.Length < points.Length ? $" at {kept.Length} of {points.Length} sweep points" : "")}. To choose others, use "
                + $"--scheme S or --where KEY=VALUE, such as --where {keys[0].Name}={Wording.ShellWord(keys[0].RawValue(all[0].Case))}. "
                + $"Both may be repeated. The schemes are {schemes}.");
    }
}
