using Hcf.Studies;

namespace Hcf.Results;

/// <summary>Checks the names in a study's <c>[report]</c> against its sweep and the table of metrics.</summary>
internal static class AskedColumns
{
    public static string[] Names => [.. Metrics.Columns.Select(metric => metric.Name)];

    /// <summary>The names that an x axis can have.</summary>
    public static string[] OfX(IEnumerable<string> sweptKeys, bool hasSteps) =>
    [
        .. sweptKeys, .. hasSteps ? [Steps.StepName] : Array.Empty<string>(), Dimension.CaseName, Dimension.OfArchitecture.Name, .. Names,
    ];

    /// <exception cref="BadInputException">A name is unknown, or the x axis is a key that the study does not sweep.</exception>
    public static Study Check(Study study)
    {
        BadInputException Fault(Key key, string cause) => study.Draft.OriginOf(key)!.Value.Fault($"{key} {cause}");
        IReadOnlyList<string> ys = study.Draft.ValueOr<IReadOnlyList<string>?>(ReportKeys.Y, null) ?? [];
        string[] axes = OfX(study.SweptKeys, study.Draft.Sweep.Any(axis => axis.IsTogether));
        if (study.ReportX is { } x && (!axes.Contains(x) || ys.DefaultIfEmpty(Metrics.LikelySe.Name).Contains(x)))
        {
            throw Fault(
                ReportKeys.X,
                axes.Contains(x) ? $"is {x}, which is also on the y axis. Change it, or set {ReportKeys.Y} to other columns."
                : Keys.Find(x) is null ? $"has the {NearMiss.Unknown("key or column", x, axes)}"
                : $"is {x}, but the study does not sweep that key. Use {Wording.Either([.. study.SweptKeys, "case", "a column"])}.");
        }

        return ys.Except(Names).FirstOrDefault() is { } y
            ? throw Fault(ReportKeys.Y, $"has the {NearMiss.Unknown("column", y, Names)}")
            : study;
    }

    /// <summary>A warning for each column that the study asks for and that has no value.</summary>
    public static IEnumerable<string> Warnings(StoredStudy study, IReadOnlyList<CaseSummary> cases) =>
        from name in study.ReportY.Concat(Names.Where(name => name == study.ReportX))
        let metric = Metrics.Columns.FirstOrDefault(each => each.Name == name)
        where cases.Count > 0 && (metric is null || Array.TrueForAll(ResultRow.Of(cases), row => row[metric] is null))
        select $"[report] asks for {Wording.Shorten(name)}, but that column is empty in this run, so the report leaves it out.";
}
