namespace Hcf.Reports;

/// <summary>The size and the titles of a chart.</summary>
/// <param name="Subtitle">Names the source of the data, so that the figure can be understood without the report.</param>
/// <param name="Width">The width in pixels.</param>
/// <param name="PlotHeight">The height of the plot area in pixels, or null for a square plot area.</param>
/// <param name="Inches">The printed width, or null for a figure on a screen.</param>
internal sealed record Canvas(string Title, string Subtitle, int Width = 520, int? PlotHeight = 280, double? Inches = null)
{
    /// <summary>One column of a two-column journal, with 8 pt text. It has no titles, because a paper has its own caption.</summary>
    public static Canvas Column { get; } = new("", "", 400, 215, 3.5);
}
