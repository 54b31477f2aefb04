using System.Collections.Concurrent;

namespace Hcf.Cluster;

/// <summary>A node's open connections. They tell a node that is slow from one that has gone. Any thread may call it.</summary>
/// <remarks>The system closes a dead process's connections, and bytes arrive even while the actors on either side are behind.</remarks>
internal sealed class OpenConnections
{
    // Akka takes associations with the same addresses for equal, and all that others have opened start with the same.
    private readonly ConcurrentDictionary<StreamAssociation, Task> _open = new(ReferenceEqualityComparer.Instance);

    /// <summary>Ends when all that are open now have closed.</summary>
    public Task Closed => Task.WhenAll(_open.Values);

    public void Keep(StreamAssociation association, Task running)
    {
        _open[association] = running;
        _ = running.ContinueWith(done => _open.TryRemove(association, out _), TaskScheduler.Default);
    }

    /// <summary>The seconds since anything came from a node; null without a connection.</summary>
    public double? QuietSeconds(HostPort node) =>
        _open.Where(each => each.Key.Peer == node).Min(each => (double?)each.Key.QuietSeconds);
}
