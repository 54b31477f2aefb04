namespace Hcf.Studies;

/// <summary>A sites, users or links file as headings and rows of text, whichever format it has.</summary>
/// <param name="Format">For <c>hcf check</c>, as "CSV with semicolons".</param>
/// <param name="Header">Where the headings stand.</param>
/// <param name="Delimiter">Null for GeoJSON.</param>
internal sealed record Sheet(string Format, Origin Header, string[] Headings, IReadOnlyList<SheetRow> Rows, char? Delimiter)
{
    /// <summary>The lines below the header that are comments.</summary>
    public IReadOnlyList<int> Comments { get; init; } = [];

    /// <summary>The coordinate system that a GeoJSON file names, if it does.</summary>
    public string? Crs { get; init; }

    /// <summary>What had to be assumed.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <param name="Label">As "row 3" or "feature 2".</param>
internal sealed record SheetRow(Origin Origin, string Label, IReadOnlyList<string> Cells)
{
    /// <summary>How R, MATLAB, pandas, databases and spreadsheets write an empty cell.</summary>
    private static readonly HashSet<string> Missing = new(
        ["", "-", "NA", "N/A", "#N/A", "<NA>", "NaN", "null", "None", "<missing>", "<undefined>"], StringComparer.OrdinalIgnoreCase);

    /// <summary>Null where the cell is empty.</summary>
    public string? this[int column] => column < Cells.Count && !Missing.Contains(Cells[column]) ? Cells[column] : null;
}
