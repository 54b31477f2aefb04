using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using Hcf.Studies;

namespace Hcf.Cluster;

/// <summary>This machine's addresses and ports.</summary>
internal static class LocalPorts
{
    public static IPEndPoint Resolve(HostPort listen)
    {
        try
        {
            IPAddress ip = listen.Ip ?? Dns.GetHostAddresses(listen.Host)
                .OrderBy(each => (IPAddress.IsLoopback(each), each.AddressFamily != AddressFamily.InterNetwork)).First();
            return new IPEndPoint(ip, listen.Port);
        }
        catch (Exception unknown) when (unknown is SocketException or InvalidOperationException)
        {
            throw new BadInputException($"Cannot listen on {listen}: no host is called {listen.Host}.", unknown);
        }
    }

    /// <exception cref="BadInputException">The port cannot be had.</exception>
    public static TcpListener Open(IPEndPoint place)
    {
        TcpListener? listener = null;
        try
        {
            (listener = new TcpListener(place)).Start();
            return listener;
        }
        catch (SocketException refusal)
        {
            listener?.Dispose();
            string cause = refusal.SocketErrorCode switch
            {
                SocketError.AddressAlreadyInUse => "the port is in use. Stop what uses it, or choose another",
                SocketError.AddressNotAvailable => "this machine has no such address. Behind NAT, give that address to --advertise",
                SocketError.AccessDenied => "this user may not open that port. Choose one above 1023",
                _ => refusal.Message,
            };
            throw new BadInputException($"Cannot listen on {place}: {cause}.", refusal);
        }
    }

    /// <summary>The address by which others most likely reach this machine: that of an interface with a gateway, if there is one.</summary>
    /// <param name="like">An address of the family that is wanted.</param>
    public static IPAddress MainAddress(IPAddress like) => NetworkInterface.GetAllNetworkInterfaces()
        .Where(card => card.OperationalStatus is OperationalStatus.Up or OperationalStatus.Unknown)
        .Select(card => card.GetIPProperties())
        .OrderByDescending(card => card.GatewayAddresses.Count > 0)
        .SelectMany(card => card.UnicastAddresses, (_, entry) => entry.Address)
        .FirstOrDefault(ip => ip.AddressFamily == like.AddressFamily && !IPAddress.IsLoopback(ip) && !ip.IsIPv6LinkLocal)
        ?? (like.AddressFamily == AddressFamily.InterNetwork ? IPAddress.Loopback : IPAddress.IPv6Loopback);
}
