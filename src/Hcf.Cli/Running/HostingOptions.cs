using System.CommandLine;
using Hcf.Cluster;
using Hcf.Studies;

namespace Hcf.Cli.Running;

/// <summary>The options that say where a coordinator and its workers live.</summary>
internal sealed class HostingOptions(NodeOptions node)
{
    public NodeOptions Node => node;

    public RunHost Start(ParseResult line)
    {
        NetworkOptions network = node.Network(line);
        int? workers = node.Workers(line, least: 0);
        string? needless = workers == 0 ? "--workers 0"
            : network.Advertise is not null ? "--advertise"
            : network.TlsFolder is not null ? "--tls"
            : network.IsInsecure ? "--insecure"
            : null;
        return network.Listen is null && needless is not null
            ? throw new BadInputException($"{needless} is for a run that takes workers from other machines. Add --listen HOST:PORT.")
            : new RunHost(workers, network, node.Settings(line), node.EndOfInput(line));
    }
}
