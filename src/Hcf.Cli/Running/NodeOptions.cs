using System.CommandLine;
using Hcf.Cli.Arguments;
using Hcf.Cluster;

namespace Hcf.Cli.Running;

/// <summary>The options that the commands with actors share: this process's workers, its address, settings and lifetime.</summary>
internal sealed class NodeOptions
{
    private readonly Option<string> _listen = new("--listen") { HelpName = "HOST:PORT" };

    private readonly Option<string> _workers = new("--workers")
    {
        Description = "Workers in this process. Default: one for each core, or as many as fit in memory.",
        HelpName = "N",
    };

    private readonly Option<string> _advertise = new("--advertise")
    {
        Description = "The address at which others reach this process, if it differs from --listen, as in a container or behind NAT.",
        HelpName = "HOST[:PORT]",
    };

    private readonly Option<string> _config = new("--config") { Description = "HOCON that overrides cluster-config/.", HelpName = "FILE" };
    private readonly Option<bool> _untilEof = new("--until-eof") { Description = "Stops when standard input ends, as on Ctrl-C." };

    /// <param name="listen">The help text of --listen for this command.</param>
    public NodeOptions(Command command, string listen, bool mustListen = false)
    {
        _listen.Description = listen;
        _listen.Required = mustListen;
        Array.ForEach<Option>([_workers, _listen, _advertise, .. Tls.All, _config, _untilEof], command.Add);
    }

    public TlsOptions Tls { get; } = new();

    /// <summary>The options that have no meaning for a process without actors.</summary>
    public Option[] OfActors => [_workers, _listen, _advertise, _config];

    /// <summary>The requested number of workers, or null if hcf chooses it.</summary>
    public int? Workers(ParseResult line, int least) =>
        line.GetValue(_workers) is { } text ? WholeNumber.Parse(_workers.Name, text, least, WorkerCount.Most) : null;

    /// <summary>With --until-eof, a token that is cancelled when standard input ends.</summary>
    public CancellationToken EndOfInput(ParseResult line) =>
        line.GetValue(_untilEof) ? ParentPipe.Watch(Console.OpenStandardInput()) : default;

    public NodeSettings Settings(ParseResult line) => line.GetValue(_config) is { } path ? NodeSettings.Read(path) : new NodeSettings();

    public NetworkOptions Network(ParseResult line) => Tls.Network(line) with
    {
        Listen = line.GetValue(_listen) is { } listen ? HostPort.Parse(_listen.Name, listen, leastPort: 0) : null,
        Advertise = line.GetValue(_advertise) is { } own ? HostPort.Parse(_advertise.Name, own, leastPort: 1, defaultPort: 0) : null,
    };
}
