using System.Net;
using System.Net.Sockets;

namespace Hcf.EndToEnd.Tests;

internal static class FreePort
{
    /// <summary>A port of loopback on which nothing listens.</summary>
    public static int Next()
    {
        using TcpListener listener = new(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
