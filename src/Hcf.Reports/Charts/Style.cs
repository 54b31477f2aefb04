namespace Hcf.Reports;

internal enum Shape
{
    None,
    Circle,
    Square,
    Triangle,
    Diamond,
    TriangleDown,
    Cross,
}

/// <summary>How a line and its markers are drawn.</summary>
/// <param name="Dashes">SVG's stroke-dasharray. An empty text gives a solid line, and null gives no line.</param>
/// <param name="IsFilled">Whether a marker is filled with its colour instead of white.</param>
internal sealed record Style(string Colour, string? Dashes = "", Shape Shape = Shape.None, bool IsFilled = true, double Width = 1.8)
{
    public const string Black = "#222222";
    public const string Grey = "#666666";

    /// <summary>A marker's radius.</summary>
    public double Size { get; init; } = 4;
}
