using System.CommandLine;
using Hcf.Cluster;
using Hcf.Studies;

namespace Hcf.Cli.Running;

/// <summary>The options that protect a connection, for nodes and for the clients of a pool.</summary>
internal sealed class TlsOptions
{
    private readonly Option<string> _tls = new("--tls") { Description = "Mutual TLS with the files of \"hcf certs\".", HelpName = "DIR" };
    private readonly Option<bool> _insecure = new("--insecure") { Description = "Allows addresses other than loopback without TLS." };

    public Option[] All => [_tls, _insecure];

    /// <summary>The options of a process that opens no port.</summary>
    public NetworkOptions Network(ParseResult line) => new(
        Listen: null,
        Advertise: null,
        line.GetValue(_tls) is "" ? throw new BadInputException("--tls is empty. Give it a folder.") : line.GetValue(_tls),
        line.GetValue(_insecure));
}
