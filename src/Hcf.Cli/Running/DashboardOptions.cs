using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using Hcf.Cli.Arguments;
using Hcf.Dashboard;
using Hcf.Studies;

namespace Hcf.Cli.Running;

/// <summary><c>--dashboard</c> and its token. Without the option, none of the web server's code is loaded.</summary>
internal sealed class DashboardOptions
{
    private const string TokenVariable = "HCF_DASHBOARD_TOKEN";
    private const int ShortestToken = 16;

    private readonly Option<string> _dashboard = new("--dashboard") { HelpName = "[HOST:]PORT" };

    /// <param name="purpose">The first sentence of the option's help.</param>
    public DashboardOptions(Command command, string purpose)
    {
        _dashboard.Description = $"{purpose} An address other than loopback needs a token: see {TokenVariable}.";
        command.Add(_dashboard);
    }

    public Option Option => _dashboard;

    /// <summary>Starts the dashboard. Returns null if no dashboard is requested.</summary>
    /// <param name="otherwise">The address to use if the option is not given.</param>
    /// <exception cref="BadInputException">The address or the token is invalid.</exception>
    public async Task<OpenDashboard?> OpenAsync(ParseResult line, string? otherwise = null)
    {
        if ((line.GetValue(_dashboard) ?? otherwise) is not { } text)
        {
            return null;
        }

        IPEndPoint address = ParseAddress(text);
        string? given = Environment.GetEnvironmentVariable(TokenVariable)?.Trim() is { Length: > 0 } token ? token : null;
        if (given is not null && (given.Length < ShortestToken || !given.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_')))
        {
            throw new BadInputException($"{TokenVariable} must have at least {ShortestToken} characters: letters, digits, - and _.");
        }

        string? made = given is null && !IPAddress.IsLoopback(address.Address) ? RandomNumberGenerator.GetHexString(32, true) : null;
        return new OpenDashboard(await DashboardServer.StartAsync(address, given ?? made), made);
    }

    public static IPEndPoint ParseAddress(string text)
    {
        int colon = text.LastIndexOf(':');
        int port = WholeNumber.Parse("The port of --dashboard", text[(colon + 1)..], 0, IPEndPoint.MaxPort);
        string host = text[..Math.Max(0, colon)];
        try
        {
            return new IPEndPoint(
                host.Length == 0 || host.Equals("localhost", StringComparison.OrdinalIgnoreCase) ? IPAddress.Loopback
                : IPAddress.TryParse(host, out IPAddress? address) ? address
                : Dns.GetHostAddresses(host).OrderBy(each => each.AddressFamily).First(),
                port);
        }
        catch (Exception unknown) when (unknown is SocketException or ArgumentException or InvalidOperationException)
        {
            throw new BadInputException($"--dashboard: there is no host {Wording.Quote(host)}. Give an address of this machine.", unknown);
        }
    }
}
