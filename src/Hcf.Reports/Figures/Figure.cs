using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>A figure as SVG text.</summary>
/// <param name="Name">Describes the figure's content. The file name is derived from it.</param>
internal sealed record Figure(string Name, string Svg)
{
    public static string Subtitle(params string[] parts) => Wording.Join(" · ", parts);
}
