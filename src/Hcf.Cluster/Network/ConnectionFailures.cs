using System.Collections.Concurrent;
using System.Net.Sockets;
using Serilog;

namespace Hcf.Cluster;

/// <summary>Remembers why the connection to each node broke, to explain why a node is silent or lost. It is thread-safe.</summary>
/// <remarks>A broken connection alone causes no warning. Akka reconnects, and a process that has left the run simply ends.</remarks>
internal sealed class ConnectionFailures(ILogger log, Refusals refusals)
{
    private const int MostRemembered = 10_000;

    private readonly ConcurrentDictionary<HostPort, string> _reasons = [];

    /// <summary>The cause of a failed read or write, in words for an operator.</summary>
    public static string Describe(Exception failure) => failure.GetBaseException() switch
    {
        EndOfStreamException => "its connection was closed without a proper shutdown, which happens when a process is killed or crashes",
        SocketException { SocketErrorCode: SocketError.ConnectionReset or SocketError.ConnectionAborted or SocketError.Shutdown } =>
            "its connection was reset, which happens when a process is killed or a firewall closes the connection",
        SocketException { SocketErrorCode: SocketError.TimedOut or SocketError.HostUnreachable or SocketError.NetworkUnreachable } =>
            "it cannot be reached over the network",
        InvalidDataException => "it sent a message that is larger than hcf.nodes.message-bytes. Give every node the same setting",
        Exception other => $"its connection failed ({other.Message.TrimEnd('.')})",
    };

    /// <summary>Forgets a node's earlier failure, because a new connection works.</summary>
    public void Clear(HostPort node) => _reasons.TryRemove(node, out _);

    /// <param name="node">The peer, or null if it has not identified itself.</param>
    public void Note(HostPort? node, Exception failure)
    {
        string reason = Describe(failure);
        log.Debug("The connection with {Peer} broke: {Reason}", node?.ToString() ?? "an unidentified node", reason);
        if (failure is InvalidDataException)
        {
            // The sender reconnects and tries again, so it never becomes silent. The problem must therefore be logged here.
            refusals.Oversized();
        }

        if (_reasons.Count >= MostRemembered)
        {
            _reasons.Clear();
        }

        if (node is not null)
        {
            _reasons.TryAdd(node, reason);
        }
    }

    /// <summary>The reason why a node no longer sends messages.</summary>
    public string Explain(HostPort node) => _reasons.GetValueOrDefault(
        node, "it stopped sending without a connection error, which happens when a process freezes or the network drops packets");
}
