using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;

namespace Hcf.Cluster;

/// <summary>A connection that could not be opened, with the cause in words for an operator.</summary>
/// <param name="isMisconfigured">False if the cause may only be that the other node has not started yet.</param>
internal sealed class ConnectFailedException(string message, Exception? cause = null, bool isMisconfigured = true)
    : IOException(message, cause)
{
    public bool IsMisconfigured => isMisconfigured;
}

/// <summary>An open connection to a node that has accepted this one.</summary>
/// <param name="LocalAddress">This machine's address on the route to that node.</param>
internal sealed record Connection(Stream Stream, Greeting Greeting, IPAddress LocalAddress);

/// <summary>Opens a connection in three steps: mutual TLS if it is enabled, the client's preamble, and the server's greeting.</summary>
internal static class Handshake
{
    private const byte FirstByteOfTls = 0x16;
    private const string BothOrNeither = "Give --tls to both sides or to neither";
    private const string CheckNetwork = "Check the address, the network and any firewall";
    private const string TlsSettings = "Check which TLS versions and ciphers the two systems allow";

    private static readonly byte[] Preamble = [.. "hcf\n"u8], ClientPreamble = [.. "hcf?"u8];
    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(10);

    /// <summary>The first handshake of a process compiles much code, which takes long on an overloaded machine.</summary>
    private static readonly TimeSpan HandshakeTimeout = TimeSpan.FromSeconds(60);

    /// <exception cref="ConnectFailedException">The connection or the handshake failed.</exception>
    /// <param name="asClient">Whether the connection is for the requests of a pool's client, and not for Akka.</param>
    public static async Task<Connection> OpenAsync(HostPort address, TlsIdentity? tls, CancellationToken stop, bool asClient = false)
    {
        using CancellationTokenSource timeout = Limit(ConnectTimeout, stop);
        Socket socket = await ConnectAsync(address, timeout.Token, stop);
        timeout.CancelAfter(HandshakeTimeout);
        IPAddress local = AddressOf(socket.LocalEndPoint);
        Stream stream = new NetworkStream(socket, ownsSocket: true);
        bool sawCertificate = false;
        string? fault = null;
        try
        {
            if (tls is not null)
            {
                SslStream secure = new(stream);
                stream = secure;
                await secure.AuthenticateAsClientAsync(
                    tls.AsClient(address.Host, found => (sawCertificate, fault) = (true, found)), timeout.Token);
            }

            await stream.WriteAsync(asClient ? ClientPreamble : Preamble, timeout.Token);
            return new Connection(stream, Greeting.Read(await Frames.ReadAsync(stream, Greeting.MostBytes, timeout.Token)), local);
        }
        catch (Exception failure) when (
            failure is IOException or AuthenticationException or InvalidDataException or OperationCanceledException)
        {
            await stream.DisposeAsync();
            stop.ThrowIfCancellationRequested();
            throw new ConnectFailedException(
                failure is OperationCanceledException ? $"{address} accepts the connection but sends nothing. It is frozen or not hcf."
                : failure is InvalidDataException ? $"The program that listens at {address} is not hcf. Check the port."
                : tls is null ? $"{address} closes the connection. It probably uses TLS, and this node does not. {BothOrNeither}."
                : !sawCertificate && IsOfTlsLibrary(failure) ? $"TLS with {address} fails ({Detail(failure)}). {TlsSettings}."
                : !sawCertificate ? $"{address} does not use TLS. {BothOrNeither}."
                : fault is not null ? $"The certificate of {address} {fault}."
                : $"{address} refuses this node's certificate. Its log says why.",
                failure);
        }
    }

    /// <summary>Accepts a connection. Returns null and closes the socket if the peer is refused or has disconnected.</summary>
    public static async Task<(Stream Stream, bool IsClient)?> AcceptAsync(
        Socket socket, TlsIdentity? tls, Greeting own, Refusals refusals, CancellationToken stop)
    {
        using CancellationTokenSource timeout = Limit(HandshakeTimeout, stop);
        Stream? stream = null;
        string? peer = null;
        string? reason = null;
        try
        {
            socket.NoDelay = true;
            peer = AddressOf(socket.RemoteEndPoint).ToString();
            stream = new NetworkStream(socket, ownsSocket: true);
            byte[] preamble = new byte[Preamble.Length];
            if (await socket.ReceiveAsync(preamble, SocketFlags.Peek, timeout.Token) > 0
                && (preamble[0] == FirstByteOfTls) != (tls is not null))
            {
                reason = tls is null ? $"it uses TLS and this node does not. {BothOrNeither}" : $"it does not use TLS. {BothOrNeither}";
                throw new InvalidDataException();
            }

            if (tls is not null)
            {
                SslStream secure = new(stream);
                stream = secure;
                await secure.AuthenticateAsServerAsync(
                    tls.AsServer(fault => reason = fault is null ? null : $"its certificate {fault}"), timeout.Token);
            }

            await stream.ReadExactlyAsync(preamble, timeout.Token);
            bool isClient = preamble.SequenceEqual(ClientPreamble);
            reason = isClient ? null
                : !preamble.SequenceEqual(Preamble) ? "it is not hcf"
                : TlsIdentity.IsOfClient((stream as SslStream)?.RemoteCertificate) ? $"its certificate {TlsIdentity.OnlyForClients}"
                : null;
            await Frames.WriteAsync(stream, reason is null ? own.ToBytes() : throw new InvalidDataException(), timeout.Token);
            return (stream, isClient);
        }
        catch (Exception failure) when (
            failure is IOException or SocketException or AuthenticationException or InvalidDataException or OperationCanceledException)
        {
            await (stream?.DisposeAsync() ?? default);
            socket.Dispose();

            // A client that only disconnects is not logged. It may have stopped, or only tested whether the port is open.
            reason ??= peer is null || stop.IsCancellationRequested ? null
                : failure is OperationCanceledException ? $"it did not finish the handshake in {HandshakeTimeout.TotalSeconds} s"
                : IsOfTlsLibrary(failure) ? $"TLS fails ({Detail(failure)}). {TlsSettings}"
                : null;
            if (reason is not null)
            {
                refusals.Connection(peer!, reason);
            }

            return null;
        }
    }

    private static async Task<Socket> ConnectAsync(HostPort address, CancellationToken timeout, CancellationToken stop)
    {
        Socket socket = new(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(address.Host, address.Port, timeout);
            return socket;
        }
        catch (Exception failure) when (failure is SocketException or OperationCanceledException)
        {
            socket.Dispose();
            stop.ThrowIfCancellationRequested();
            throw new ConnectFailedException(
                (failure as SocketException)?.SocketErrorCode switch
                {
                    SocketError.ConnectionRefused => $"Nothing listens at {address} yet.",
                    SocketError.HostNotFound or SocketError.TryAgain or SocketError.NoData => $"The host {address.Host} is unknown.",
                    null => $"{address} cannot be reached (no answer in {ConnectTimeout.TotalSeconds} s). {CheckNetwork}.",
                    _ => $"{address} cannot be reached ({Detail(failure)}). {CheckNetwork}.",
                },
                failure,
                isMisconfigured: false);
        }
    }

    // If the peer disconnects or does not answer with TLS, the exception has no inner exception from the TLS library.
    private static bool IsOfTlsLibrary(Exception failure) => failure is AuthenticationException { InnerException: not null };

    private static string Detail(Exception failure) => failure.GetBaseException().Message.TrimEnd('.');

    private static CancellationTokenSource Limit(TimeSpan time, CancellationToken stop)
    {
        var timeout = CancellationTokenSource.CreateLinkedTokenSource(stop);
        timeout.CancelAfter(time);
        return timeout;
    }

    private static IPAddress AddressOf(EndPoint? end) =>
        ((IPEndPoint)end!).Address is { IsIPv4MappedToIPv6: true } mapped ? mapped.MapToIPv4() : ((IPEndPoint)end).Address;
}
