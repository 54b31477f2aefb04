using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using Hcf.Studies;

namespace Hcf.Cluster;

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
            throw new BadInputException($"Cannot listen on {listen}: the host {listen.Host} is unknown.", unknown);
        }
    }

    /// <exception cref="BadInputException">The port cannot be opened.</exception>
    public static TcpListener Open(IPEndPoint endpoint)
    {
        TcpListener? listener = null;
        try
        {
            listener = new TcpListener(endpoint);
            listener.Start();
            return listener;
        }
        catch (SocketException refusal)
        {
            listener?.Dispose();
            string cause = refusal.SocketErrorCode switch
            {
                SocketError.AddressAlreadyInUse => "the port is in use. Stop the program that uses it, or choose another port",
                SocketError.AddressNotAvailable => "this machine has no such address. Behind NAT, give that address to --advertise",
                SocketError.AccessDenied => "this user may not open that port. Choose one above 1023",
                _ => refusal.Message,
            };
            throw new BadInputException($"Cannot listen on {endpoint}: {cause}.", refusal);
        }
    }

    /// <summary>The address at which other machines most likely reach this one. An interface with a gateway is preferred.</summary>
    /// <param name="like">Any address of the wanted family (IPv4 or IPv6).</param>
    public static IPAddress MainAddress(IPAddress like) => NetworkInterface.GetAllNetworkInterfaces()
        .Where(adapter => adapter.OperationalStatus is OperationalStatus.Up or OperationalStatus.Unknown)
        .Select(adapter => adapter.GetIPProperties())
        .OrderByDescending(adapter => adapter.GatewayAddresses.Count > 0)
        .SelectMany(adapter => adapter.UnicastAddresses, (_, entry) => entry.Address)
        .FirstOrDefault(ip => ip.AddressFamily == like.AddressFamily && !IPAddress.IsLoopback(ip) && !ip.IsIPv6LinkLocal)
        ?? (like.AddressFamily == AddressFamily.InterNetwork ? IPAddress.Loopback : IPAddress.IPv6Loopback);
}
