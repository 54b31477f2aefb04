namespace Hcf.Reports;

/// <summary>A drawn figure.</summary>
/// <param name="Name">Says what it shows, and becomes its file's name.</param>
internal sealed record Figure(string Name, string Svg)
{
    /// <summary>Says what a figure is from, for whoever sees it alone. Empty parts are left out.</summary>
    public static string Subtitle(params string[] parts) => string.Join(" · ", Array.FindAll(parts, part => part.Length > 0));
}
