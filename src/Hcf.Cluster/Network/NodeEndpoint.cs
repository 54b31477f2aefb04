using System.Net;

namespace Hcf.Cluster;

/// <summary>The address on which an actor system listens, the address that it advertises, and how it reaches other nodes.</summary>
/// <param name="Advertised">The advertised address. Port 0 means the port on which the node listens.</param>
internal sealed record NodeEndpoint(NodeRole Role, IPEndPoint Bound, HostPort Advertised, TlsIdentity? Tls, bool MayLeaveLoopback)
{
    /// <summary>For a worker: the address that its coordinator advertises, and the address that --join gives.</summary>
    public (HostPort Name, HostPort Route)? Coordinator { get; init; }

    /// <summary>For a pool: serves the connection of a client.</summary>
    public Func<Stream, Task>? ServeClient { get; init; }

    /// <summary>The address to connect to for a node, or null if the connection is not allowed.</summary>
    public HostPort? RouteTo(HostPort node) =>
        node == Coordinator?.Name ? Coordinator.Value.Route : MayLeaveLoopback || node.IsLoopback ? node : null;
}
