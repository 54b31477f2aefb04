namespace Hcf.Cluster;

internal enum NodeRole
{
    Coordinator,
    Worker,

    /// <summary>A command that uses a pool. It is not a member of the cluster.</summary>
    Client,
}
