using System.Collections.Concurrent;

namespace Hcf.Cluster;

/// <summary>A node's open connections, which distinguish a slow peer from a dead one. It is thread-safe.</summary>
/// <remarks>The operating system closes a dead process's connections. Bytes still arrive while either side's actors are slow.</remarks>
internal sealed class OpenConnections
{
    // Akka treats associations with the same addresses as equal, and all inbound associations start with the same addresses.
    private readonly ConcurrentDictionary<StreamAssociation, Task> _open = new(ReferenceEqualityComparer.Instance);

    /// <summary>Completes when all connections that are open now have closed.</summary>
    public Task Closed => Task.WhenAll(_open.Values);

    public void Keep(StreamAssociation association, Task running)
    {
        _open[association] = running;
        _ = running.ContinueWith(done => _open.TryRemove(association, out _), TaskScheduler.Default);
    }

    /// <summary>The seconds since a node last sent a message, or null if it has no connection.</summary>
    public double? QuietSeconds(HostPort node) =>
        _open.Where(each => each.Key.Peer == node).Min(each => (double?)each.Key.QuietSeconds);
}
