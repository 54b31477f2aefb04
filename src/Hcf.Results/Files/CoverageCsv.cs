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
                byte[] label = columns.Cells(map.Case, map.Scheme.Name);
                foreach (CoverageCell cell in map.Cells)
                {
                    csv.Cells(label).Cell(cell.Centre.X).Cell(cell.Centre.Y).Cell(cell.Samples).Cell(cell.Likely).Cell(cell.Mean);
                    Position? onGlobe = map.Case.Case.Anchor is { IsGeographic: true } anchor ? anchor.Locate(cell.Centre) : null;
                    (degrees.Length > 0 ? csv.Cell(onGlobe?.Y).Cell(onGlobe?.X) : csv).EndRow();
                }
            }
        });
    }
}
