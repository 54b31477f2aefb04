using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;

namespace Hcf.Cluster;

/// <summary>What a worker finds at the address that it was given.</summary>
internal abstract record Sighting;

/// <summary>A system of hcf.</summary>
/// <param name="Address">What it calls itself. Akka takes messages only under exactly that name.</param>
/// <param name="Incarnation">New for each start.</param>
/// <param name="LocalAddress">This machine's address on the way there.</param>
internal sealed record Coordinates(HostPort Address, long Incarnation, IPAddress LocalAddress) : Sighting;

/// <summary>Why there is nothing to join.</summary>
/// <param name="IsMistake">False if a coordinator may just not have started yet.</param>
internal sealed record Obstacle(string Text, bool IsMistake = true) : Sighting;

/// <summary>Calls a coordinator before any actor system starts, because Akka reports every kind of failure as the same silence.</summary>
internal static class CoordinatorSearch
{
    /// <param name="mayLeaveLoopback">Whether it may follow a coordinator to an address beyond this machine.</param>
    public static async Task<Sighting> LookAsync(
        HostPort join, TlsIdentity? tls, bool mayLeaveLoopback, MembershipPolicy policy, CancellationToken stop)
    {
        Sighting first = await CallAsync(join, tls, policy.Patience, stop);
        if (first is Obstacle { IsMistake: true })
        {
            // A coordinator that ends during the call looks like one that hangs up on purpose.
            await Task.Delay(policy.Retry, stop);
            first = await CallAsync(join, tls, policy.Patience, stop);
        }

        if (first is not Coordinates found || found.Address == join)
        {
            return first;
        }

        if (!mayLeaveLoopback && !found.Address.IsLoopback)
        {
            return new Obstacle($"The one at {join} calls itself {found.Address}, which is beyond loopback. Give this worker --insecure too.");
        }

        return await CallAsync(found.Address, tls, policy.Patience, stop) is Coordinates again && again.Incarnation == found.Incarnation
            ? again
            : new Obstacle($"The one at {join} calls itself {found.Address}, and cannot be reached there. Give it --advertise {join}.");
    }

    private static async Task<Sighting> CallAsync(HostPort address, TlsIdentity? tls, TimeSpan patience, CancellationToken stop)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(stop);
        timeout.CancelAfter(patience);
        using Socket socket = new(SocketType.Stream, ProtocolType.Tcp);
        try
        {
            await socket.ConnectAsync(address.Host, address.Port, timeout.Token);
        }
        catch (Exception failure) when (failure is SocketException or OperationCanceledException && !stop.IsCancellationRequested)
        {
            return new Obstacle(
                (failure as SocketException)?.SocketErrorCode switch
                {
                    SocketError.ConnectionRefused => $"Nothing listens at {address} yet.",
                    SocketError.HostNotFound or SocketError.TryAgain or SocketError.NoData => $"No host is called {address.Host}.",
                    _ => $"{address} cannot be reached. Check the address, the network and any firewall.",
                },
                IsMistake: false);
        }

        return await GreetAsync(socket, address, tls, timeout.Token, stop);
    }

    private static async Task<Sighting> GreetAsync(
        Socket socket, HostPort address, TlsIdentity? tls, CancellationToken timeout, CancellationToken stop)
    {
        IPAddress local = ((IPEndPoint)socket.LocalEndPoint!).Address;
        (bool sawCertificate, string? fault) = (false, null);
        Obstacle stranger = new($"What listens at {address} is not hcf. Check the port.");
        try
        {
            await using Stream stream = tls is null ? new NetworkStream(socket) : new SslStream(new NetworkStream(socket));
            if (stream is SslStream secure)
            {
                await secure.AuthenticateAsClientAsync(
                    tls!.ClientOptions(address.Host, verdict => (sawCertificate, fault) = (true, verdict)), timeout);
            }

            AkkaGreeting greeting = await AkkaGreeting.ExchangeAsync(stream, tls is not null, timeout);
            return greeting.System == ClusterNode.SystemName
                ? new Coordinates(greeting.Address, greeting.Incarnation, local.IsIPv4MappedToIPv6 ? local.MapToIPv4() : local)
                : stranger;
        }
        catch (InvalidDataException)
        {
            return stranger;
        }
        catch (OperationCanceledException) when (!stop.IsCancellationRequested)
        {
            return new Obstacle($"{address} takes the call and says nothing. It is frozen, or it is not hcf.");
        }
        catch (Exception failure) when (failure is IOException or AuthenticationException)
        {
            return new Obstacle(
                tls is null ? $"{address} hangs up, as a coordinator with TLS does on a worker without. Give --tls to both or to neither."
                : !sawCertificate ? $"{address} does not speak TLS. Give --tls to both or to neither."
                : fault is not null ? $"The certificate of {address} {fault}."
                : $"{address} refuses this worker's certificate. Its log says why.");
        }
    }
}
