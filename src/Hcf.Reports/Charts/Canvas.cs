namespace Hcf.Reports;

/// <summary>What a chart is drawn on, and what it says about itself.</summary>
/// <param name="Subtitle">What the figure is from, for whoever sees it alone.</param>
/// <param name="Width">In pixels.</param>
/// <param name="PlotHeight">Null makes the plot square.</param>
/// <param name="Inches">Its width on paper, if it has one.</param>
internal sealed record Canvas(string Title, string Subtitle, int Width = 520, int? PlotHeight = 280, double? Inches = null)
{
    /// <summary>One column of a two-column journal, which makes the lettering 8 pt. A paper has its own caption.</summary>
    public static Canvas Column { get; } = new("", "", 400, 215, 3.5);
}
