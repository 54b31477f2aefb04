using Hcf.Radio;

namespace Hcf.Results;

/// <summary>coverage.csv: a row for each case, scheme and grid cell that has samples.</summary>
internal static class CoverageCsv
{
    public const string FileName = "coverage.csv";

    public static void Write(string path, RunContents run, IEnumerable<CoverageMap> maps)
    {
        CaseColumns columns = new(run.SweptKeys);
        string[] degrees = run.Cases.Any(@case => @case.Case.Anchor is { IsGeographic: true }) ? ["lat", "lon"] : [];
        CsvRows.WriteFile(
            path, [.. columns.Names, "scheme", .. SampleTable.PlaceColumns, "samples", "se_p05", "se_mean", .. degrees], csv =>
        {
            foreach (CoverageMap map in maps)
            {
                byte[] label = columns.Fields(map.Case, map.Scheme.Name);
                foreach (GridCell each in map.GridCells)
                {
                    csv.Fields(label).Field(each.Centre.X).Field(each.Centre.Y).Field(each.Samples).Field(each.Likely).Field(each.Mean);
                    Position? onGlobe = map.Case.Case.Anchor is { IsGeographic: true } anchor ? anchor.ToFile(each.Centre) : null;
                    (degrees.Length > 0 ? csv.Field(onGlobe?.Y).Field(onGlobe?.X) : csv).EndRow();
                }
            }
        });
    }
}
