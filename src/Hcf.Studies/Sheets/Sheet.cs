namespace Hcf.Studies;

/// <summary>A sites, users or links file as headings and rows of text, whichever format it has.</summary>
/// <param name="Format">The description of the format that <c>hcf check</c> prints, such as "CSV with semicolons".</param>
/// <param name="Header">The file and line of the headings.</param>
/// <param name="Delimiter">The CSV delimiter, or null for GeoJSON.</param>
internal sealed record Sheet(string Format, Origin Header, string[] Headings, IReadOnlyList<SheetRow> Rows, char? Delimiter)
{
    /// <summary>The lines below the header that are comments.</summary>
    public IReadOnlyList<int> Comments { get; init; } = [];

    /// <summary>The coordinate system that a GeoJSON file names, if it does.</summary>
    public string? Crs { get; init; }

    /// <summary>Warnings about the assumptions that were needed to read the file.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <param name="Label">The name of the row in messages, such as "row 3" or "feature 2".</param>
internal sealed record SheetRow(Origin Origin, string Label, IReadOnlyList<string> Cells)
{
    /// <summary>How R, MATLAB, pandas, databases and spreadsheets write an empty cell.</summary>
    private static readonly HashSet<string> Missing = new(
        ["", "-", "NA", "N/A", "#N/A", "<NA>", "NaN", "null", "None", "<missing>", "<undefined>"], StringComparer.OrdinalIgnoreCase);

    /// <summary>The text of a cell, or null if the cell is empty.</summary>
    public string? this[int column] => column < Cells.Count && !Missing.Contains(Cells[column]) ? Cells[column] : null;
}
