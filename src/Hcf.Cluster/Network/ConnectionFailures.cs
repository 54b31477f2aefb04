using System.Collections.Concurrent;
using System.Net.Sockets;
using Serilog;

namespace Hcf.Cluster;

/// <summary>Remembers why the connection with each node broke, until that node is missed. Any thread may call it.</summary>
/// <remarks>A break is no news by itself: Akka connects again, and a process that has said goodbye just ends.</remarks>
internal sealed class ConnectionFailures(ILogger log, Refusals refusals)
{
    private const int MostRemembered = 10_000;

    private readonly ConcurrentDictionary<HostPort, string> _reasons = [];

    /// <summary>The cause of a failed read or write, in words for an operator.</summary>
    public static string Describe(Exception failure) => failure.GetBaseException() switch
    {
        EndOfStreamException => "its connection ended without a goodbye, as when a process is killed or crashes",
        SocketException { SocketErrorCode: SocketError.ConnectionReset or SocketError.ConnectionAborted or SocketError.Shutdown } =>
            "its connection was reset, as when a process is killed or a firewall cuts in",
        SocketException { SocketErrorCode: SocketError.TimedOut or SocketError.HostUnreachable or SocketError.NetworkUnreachable } =>
            "the network no longer reaches it",
        InvalidDataException => "it sent a message that is larger than hcf.nodes.message-bytes. Give every node the same setting",
        Exception other => $"its connection failed ({other.Message.TrimEnd('.')})",
    };

    /// <summary>A new connection works, so an earlier break explains nothing any more.</summary>
    public void Mend(HostPort node) => _reasons.TryRemove(node, out _);

    /// <param name="node">Null if it has not said who it is.</param>
    public void Note(HostPort? node, Exception failure)
    {
        string reason = Describe(failure);
        log.Debug("The connection with {Peer} broke: {Reason}", node?.ToString() ?? "a caller", reason);
        if (failure is InvalidDataException)
        {
            // The sender connects again and tries again, so it would never be missed.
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

    /// <summary>Why nothing comes from a node any more.</summary>
    public string Explain(HostPort node) =>
        _reasons.GetValueOrDefault(node, "it went quiet and no connection broke, as when a process freezes or the network drops packets");
}
