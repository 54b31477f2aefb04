using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;

namespace Hcf.Cluster;

/// <summary>A connection that could not be opened, with the cause in words for an operator.</summary>
/// <param name="isMistake">False if the other side may just not have started yet.</param>
internal sealed class CallFailedException(string message, Exception? cause = null, bool isMistake = true) : IOException(message, cause)
{
    public bool IsMistake => isMistake;
}

/// <summary>An open connection to a node that has accepted this one.</summary>
/// <param name="LocalAddress">This machine's address on the way there.</param>
internal sealed record Call(Stream Stream, Greeting Greeting, IPAddress LocalAddress);

/// <summary>Opens a connection: mutual TLS if there is any, then the caller's knock, then the other's greeting.</summary>
internal static class Handshake
{
    private const byte FirstByteOfTls = 0x16;
    private const string BothOrNeither = "Give --tls to both sides or to neither";
    private const string CheckTheWay = "Check the address, the network and any firewall";
    private const string TlsSettings = "Check which TLS versions and ciphers the two systems allow";

    private static readonly byte[] Knock = [.. "hcf\n"u8];
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    /// <summary>A process's first handshake compiles much code, which takes long on a crowded machine.</summary>
    private static readonly TimeSpan Talk = TimeSpan.FromSeconds(60);

    /// <exception cref="CallFailedException">It failed.</exception>
    public static async Task<Call> CallAsync(HostPort address, TlsIdentity? tls, CancellationToken stop)
    {
        using CancellationTokenSource timeout = Limit(Patience, stop);
        Socket socket = await ConnectAsync(address, timeout.Token, stop);
        timeout.CancelAfter(Talk);
        IPAddress local = Plain(socket.LocalEndPoint);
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
                    tls.AsClient(address.Host, verdict => (sawCertificate, fault) = (true, verdict)), timeout.Token);
            }

            await stream.WriteAsync(Knock, timeout.Token);
            return new Call(stream, Greeting.Read(await Frames.ReadAsync(stream, Greeting.MostBytes, timeout.Token)), local);
        }
        catch (Exception failure) when (
            failure is IOException or AuthenticationException or InvalidDataException or OperationCanceledException)
        {
            await stream.DisposeAsync();
            stop.ThrowIfCancellationRequested();
            throw new CallFailedException(
                failure is OperationCanceledException ? $"{address} takes the call and says nothing. It is frozen, or it is not hcf."
                : failure is InvalidDataException ? $"What listens at {address} is not hcf. Check the port."
                : tls is null ? $"{address} hangs up, as a node with TLS does on one without. {BothOrNeither}."
                : !sawCertificate && IsOfTlsLibrary(failure) ? $"TLS with {address} fails ({Detail(failure)}). {TlsSettings}."
                : !sawCertificate ? $"{address} does not speak TLS. {BothOrNeither}."
                : fault is not null ? $"The certificate of {address} {fault}."
                : $"{address} refuses this node's certificate. Its log says why.",
                failure);
        }
    }

    /// <summary>Takes a call. Returns null, and closes the socket, if the caller is refused or has gone.</summary>
    public static async Task<Stream?> AnswerAsync(Socket socket, TlsIdentity? tls, Greeting own, Refusals refusals, CancellationToken stop)
    {
        using CancellationTokenSource timeout = Limit(Talk, stop);
        Stream? stream = null;
        string? peer = null;
        string? reason = null;
        try
        {
            socket.NoDelay = true;
            peer = Plain(socket.RemoteEndPoint).ToString();
            stream = new NetworkStream(socket, ownsSocket: true);
            byte[] knock = new byte[Knock.Length];
            if (await socket.ReceiveAsync(knock, SocketFlags.Peek, timeout.Token) > 0 && (knock[0] == FirstByteOfTls) != (tls is not null))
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

            await stream.ReadExactlyAsync(knock, timeout.Token);
            reason = knock.SequenceEqual(Knock) ? null : "it is not hcf";
            await Frames.WriteAsync(stream, reason is null ? own.ToBytes() : throw new InvalidDataException(), timeout.Token);
            return stream;
        }
        catch (Exception failure) when (
            failure is IOException or SocketException or AuthenticationException or InvalidDataException or OperationCanceledException)
        {
            await (stream?.DisposeAsync() ?? default);
            socket.Dispose();

            // One that just hangs up has changed its mind, or only wanted to know whether the port is open.
            reason ??= peer is null || stop.IsCancellationRequested ? null
                : failure is OperationCanceledException ? $"it did not finish its call in {Talk.TotalSeconds} s"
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
            throw new CallFailedException(
                (failure as SocketException)?.SocketErrorCode switch
                {
                    SocketError.ConnectionRefused => $"Nothing listens at {address} yet.",
                    SocketError.HostNotFound or SocketError.TryAgain or SocketError.NoData => $"No host is called {address.Host}.",
                    null => $"{address} cannot be reached (no answer in {Patience.TotalSeconds} s). {CheckTheWay}.",
                    _ => $"{address} cannot be reached ({Detail(failure)}). {CheckTheWay}.",
                },
                failure,
                isMistake: false);
        }
    }

    // A peer that hangs up or answers with something else than TLS leaves no error of the system's library inside.
    private static bool IsOfTlsLibrary(Exception failure) => failure is AuthenticationException { InnerException: not null };

    private static string Detail(Exception failure) => failure.GetBaseException().Message.TrimEnd('.');

    private static CancellationTokenSource Limit(TimeSpan time, CancellationToken stop)
    {
        var timeout = CancellationTokenSource.CreateLinkedTokenSource(stop);
        timeout.CancelAfter(time);
        return timeout;
    }

    private static IPAddress Plain(EndPoint? end) =>
        ((IPEndPoint)end!).Address is { IsIPv4MappedToIPv6: true } mapped ? mapped.MapToIPv4() : ((IPEndPoint)end).Address;
}
