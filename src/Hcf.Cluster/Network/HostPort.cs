using System.Globalization;
using System.Net;
using System.Net.Sockets;
using Akka.Actor;
using Hcf.Studies;

namespace Hcf.Cluster;

/// <summary>A host name in lower case or an IP address in its shortest form, with a port.</summary>
internal sealed record HostPort(string Host, int Port)
{
    /// <summary>The IP address, or null if the host is a name.</summary>
    public IPAddress? Ip => IPAddress.TryParse(Host, out IPAddress? ip) ? ip : null;

    /// <summary>Decided without a DNS lookup, because the answer of a name server may change.</summary>
    public bool IsLoopback => Ip is { } ip ? IPAddress.IsLoopback(ip) : Host == "localhost";

    public bool IsEveryInterface => IPAddress.Any.Equals(Ip) || IPAddress.IPv6Any.Equals(Ip);

    public static HostPort Of(Address address) => new(address.Host!.Trim('[', ']'), address.Port!.Value);

    /// <summary>Reads HOST:PORT, with an IPv6 address in brackets.</summary>
    /// <param name="leastPort">The lowest valid port. Pass 0 to allow "any free port".</param>
    /// <param name="defaultPort">Makes the port optional.</param>
    public static HostPort Parse(string option, string text, int leastPort, int? defaultPort = null)
    {
        int colon = text.EndsWith(']') ? -1 : text.LastIndexOf(':');
        string host = colon < 0 ? text : text[..colon];
        int? port = colon < 0 ? defaultPort
            : ushort.TryParse(text[(colon + 1)..], NumberStyles.None, CultureInfo.InvariantCulture, out ushort given) && given >= leastPort
                ? given
                : null;
        return port is not null && Normalise(host) is { } normal
            ? new HostPort(normal, port.Value)
            : throw new BadInputException(
                $"{option} must be HOST:PORT with a port from {leastPort} to 65535, such as lab1:7400, 127.0.0.1:7400 or [::1]:7400, "
                + $"not {Wording.Quote(text)}.");
    }

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{(Host.Contains(':') ? $"[{Host}]" : Host)}:{Port}");

    private static string? Normalise(string host)
    {
        if (host is ['[', .. string inner, ']'])
        {
            return IPAddress.TryParse(inner, out IPAddress? six) && six.AddressFamily == AddressFamily.InterNetworkV6
                ? six.ToString()
                : null;
        }

        // .NET would accept "7400" and "010.0.0.1" as addresses, which the user did not intend.
        return IPAddress.TryParse(host, out IPAddress? four) || host.All(c => char.IsAsciiDigit(c) || c == '.')
            ? four?.AddressFamily == AddressFamily.InterNetwork && four.ToString() == host ? host : null
            : Uri.CheckHostName(host) == UriHostNameType.Dns && host.All(char.IsAscii) ? host.ToLowerInvariant() : null;
    }
}
