using System.Net;
using System.Net.Sockets;

namespace Hcf.Testing;

/// <summary>Addresses on this machine for tests to listen on.</summary>
internal static class Loopback
{
    // Below the range from which systems give out ports, so that no outgoing connection takes one between the choice and its use.
    private const int FirstPort = 12_000;
    private const int Ports = 20_000;

    private static int _taken = Random.Shared.Next(Ports);

    /// <summary>HOST:PORT where nothing listens, and that this process has not been given before.</summary>
    public static string FreeAddress()
    {
        while (true)
        {
            IPEndPoint place = new(IPAddress.Loopback, FirstPort + (Interlocked.Increment(ref _taken) % Ports));
            try
            {
                using TcpListener trial = new(place);
                trial.Start();
                return place.ToString();
            }
            catch (SocketException taken) when (taken.SocketErrorCode == SocketError.AddressAlreadyInUse)
            {
                // The next one may be free.
            }
        }
    }
}
