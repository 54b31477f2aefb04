namespace Hcf.Cluster;

internal static class ThisProcess
{
    /// <summary>The name of the actor system, which is the same on all nodes.</summary>
    public const string SystemName = "hcf";

    /// <summary>The name of this node in logs and in the status.</summary>
    public static string Name { get; } = $"{Environment.MachineName}:{Environment.ProcessId}";
}
