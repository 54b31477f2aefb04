using System.Net;
using System.Net.Sockets;
using System.Security.Authentication;
using Akka.Actor;
using Akka.Remote.Transport;
using Google.Protobuf;

namespace Hcf.Cluster.Tests;

/// <summary>One association, and a plain socket on loopback that plays the other node.</summary>
public sealed class ConnectionFailureTests : IDisposable
{
    private const int Longest = 1000;

    private static readonly HostPort Peer = new("lab2", 7400);

    private readonly LogListener _log = new();
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly ConnectionFailures _failures;

    public ConnectionFailureTests()
    {
        _failures = new ConnectionFailures(_log.Logger, new Refusals(_log.Logger));
        _listener.Start();
    }

    public void Dispose() => _listener.Dispose();

    [Fact]
    public async Task A_connection_that_just_ends_is_remembered_until_a_new_one_works()
    {
        await ConnectAndEndAsync(socket => socket.Shutdown(SocketShutdown.Send));
        Assert.Contains("without a proper shutdown", _failures.Explain(Peer), StringComparison.Ordinal);
        Assert.Contains("without a connection error", _failures.Explain(Peer with { Port = 7401 }), StringComparison.Ordinal);

        await ConnectAndEndAsync(socket => socket.Send(new byte[sizeof(int)]));

        Assert.Contains("without a connection error", _failures.Explain(Peer), StringComparison.Ordinal);
        Assert.Empty(_log.Events);
    }

    [Fact]
    public async Task A_reset_is_reported_as_a_reset()
    {
        await ConnectAndEndAsync(socket => socket.Close(timeout: 0));

        Assert.Contains("was reset", _failures.Explain(Peer), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_message_that_is_too_large_is_logged_at_once_with_the_setting_to_raise()
    {
        await ConnectAndEndAsync(socket => socket.Send(BitConverter.GetBytes(2 * Longest)));

        Assert.Equal(1, _log.Count("hcf.nodes.message-bytes"));
        Assert.Contains("hcf.nodes.message-bytes", _failures.Explain(Peer), StringComparison.Ordinal);
    }

    [Fact]
    public void An_unknown_cause_keeps_the_message_of_the_system() =>
        Assert.Matches("bad record mac", ConnectionFailures.Describe(new IOException("", new AuthenticationException("bad record mac"))));

    // Akka's first message, field by field: an instruction with a handshake whose origin is the peer.
    private static byte[] Hello()
    {
        byte[] origin = [0x12, 4, .. "lab2"u8, 0x18, 0xE8, 0x39];
        return [0x12, (byte)(origin.Length + 4), 0x12, (byte)(origin.Length + 2), 0x0A, (byte)origin.Length, .. origin];
    }

    private async Task ConnectAndEndAsync(Action<Socket> end)
    {
        using Socket other = new(SocketType.Stream, ProtocolType.Tcp);
        await other.ConnectAsync(_listener.LocalEndpoint);
        StreamAssociation association = new(Address.AllSystems, Address.AllSystems, _failures);
        FirstEventListener akka = new();
        association.ReadHandlerSource.SetResult(akka);
        Task running = association.RunAsync(new NetworkStream(await _listener.AcceptSocketAsync(), ownsSocket: true), Longest, default);
        await Frames.WriteAsync(new NetworkStream(other), Hello(), default);
        Assert.Equal(ByteString.CopyFrom(Hello()), await akka.First.Task.WaitAsync(TimeSpan.FromMinutes(3)));

        end(other);
        await running.WaitAsync(TimeSpan.FromMinutes(3));
    }

    private sealed class FirstEventListener : IHandleEventListener
    {
        public TaskCompletionSource<ByteString?> First { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public void Notify(IHandleEvent ev) => First.TrySetResult((ev as InboundPayload)?.Payload);
    }
}
