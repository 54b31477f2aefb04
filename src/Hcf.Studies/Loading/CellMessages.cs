using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>Explains a <see cref="Problem"/> of cells or sectors with the keys of its study, or the line of its sites file.</summary>
internal static class CellMessages
{
    public static BadInputException Explain(Problem problem, Case @case, SweepPoint point)
    {
        Place Row(int row) => @case.Places!.SitesFile!.Places[row];
        BadInputException InRow(int row, string rest) => Row(row).Row.Origin.Fault($"{Row(row).Row.Label} {rest}");
        return problem switch
        {
            WrongCellCount(AreaShape shape) => point.Fault(
                $"{CellKeys.Cells} is {@case.Scenario.Cells}, but {Keys.Shape} {ValueText.Toml(shape)} takes " +
                $"{Wording.Either(Area.CellCounts(shape).Select(count => $"{count}"))}." +
                (shape == AreaShape.Disc ? " For several cells, use \"hexagon\" or \"square\"." : ""),
                CellKeys.Cells, Keys.Shape),
            UnevenSectors(int row, int antennas) => InRow(
                row,
                $"has {Wording.Count(antennas, "antenna")}{(Row(row).Antennas is null ? $" from {Keys.ApAntennas}" : "")}, which do not " +
                $"divide into 3 sectors{(Row(row).Sectors is null ? $" from {CellKeys.Sectors}" : "")}. " +
                "Give the antennas of all its sectors together, as a multiple of 3."),
            SectorsOnSharedMast(int row, int other) => InRow(
                row,
                $"has 3 sectors, but it shares its mast with {Row(other).Row.Label}. " +
                "Give a mast either as one row with 3 sectors, or as one row for each sector with 1 or no value."),
            WrongCell(int row, int named) => InRow(
                row,
                $"has the cell {Wording.Quote(Row(row).Cell!)}, " + (Row(named).IsCentral
                    ? "but it is the cBS of another cell. Leave its cell empty. Rows form one cBS if they have one position and a pattern."
                    : $"but {Row(named).Row.Label} is not a cBS. Give the name of a site whose role is \"cbs\".")),
            ParentInOtherCell(int site) when @case.Deployment.Sites[site] is var array => InRow(
                array.GivenIndex,
                $"has the parent {Wording.Quote(Row(array.GivenIndex).Parent!)}, which is in another cell. The site belongs to " +
                $"{@case.HubLabel(array.Cell)}, and its parent to {@case.HubLabel(@case.Deployment.Sites[array.Parent!.Value].Cell)}. " +
                "A site belongs to the nearest cBS, unless the column \"cell\" names another."),
            StreamsWithCells(Scheme scheme) => point.Fault(
                $"{scheme} works only in one cell, but this case has {@case.Deployment.Cells.Count} cells. " +
                "Streams between cells are not modelled. Leave the scheme out, or use one cell.",
                CellKeys.Cells, Keys.Schemes, Keys.SitesFile),
            _ => point.Fault(problem.Message),
        };
    }
}
