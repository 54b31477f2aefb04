using System.CommandLine;
using Hcf.Cluster;
using Hcf.Studies;

namespace Hcf.Cli.Running;

/// <summary>The options that say where a run's actors live.</summary>
internal sealed class HostingOptions(Command command)
{
    private readonly NodeOptions _node = new(command, "Accepts workers from other machines. With --workers 0, nothing is computed here.");

    public RunHost Start(ParseResult line)
    {
        NetworkOptions network = _node.Network(line);
        int? workers = _node.Workers(line, least: 0);
        string? needless = workers == 0 ? "--workers 0"
            : network.Advertise is not null ? "--advertise"
            : network.TlsFolder is not null ? "--tls"
            : network.IsInsecure ? "--insecure"
            : null;
        return network.Listen is null && needless is not null
            ? throw new BadInputException($"{needless} is for a run that takes workers from other machines. Add --listen HOST:PORT.")
            : new RunHost(workers, network, _node.Settings(line), _node.EndOfInput(line));
    }
}
