using System.Reflection;
using Hcf.Numerics;

namespace Hcf.Cluster;

/// <summary>Identifies a node's build. Every build must be able to read this from every other, so its fields never change.</summary>
/// <param name="Version">The version, which is only displayed.</param>
/// <param name="Model">A hash of the sources that compute results. Nodes with different hashes do not work together.</param>
/// <param name="VectorBits">The vector width. It changes results only by rounding errors and within the max-min gap.</param>
internal sealed record NodeBuild(string Version, string Model, int VectorBits)
{
    public static NodeBuild Current { get; } = new(
        typeof(NodeBuild).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion,
        typeof(NodeBuild).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(stamp => stamp.Key == "ModelHash").Value!,
        64 * Lanes.Count);

    public override string ToString() => $"hcf {Version} with model {Model}";
}
