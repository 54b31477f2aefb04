namespace Hcf.Dashboard;

/// <summary>A drawn figure.</summary>
/// <param name="Name">Says what it shows, and becomes its file's name.</param>
internal sealed record Figure(string Name, string Svg);
