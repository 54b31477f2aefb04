using System.CommandLine;
using Hcf.Cli.Running;
using Hcf.Cluster;

namespace Hcf.Cli.Submitting;

/// <summary><c>--pool</c>, with the options that protect the connection to it.</summary>
internal sealed class PoolOptions
{
    private readonly Option<string> _pool = new("--pool") { HelpName = "HOST:PORT" };
    private readonly TlsOptions _tls;

    /// <summary>For a command that always needs a pool.</summary>
    public PoolOptions(Command command)
        : this(command, "Where \"hcf serve\" listens.", new TlsOptions())
    {
        _pool.Required = true;
        Array.ForEach(_tls.All, command.Add);
    }

    /// <param name="tls">Options that the command already has.</param>
    public PoolOptions(Command command, string help, TlsOptions tls)
    {
        _pool.Description = help;
        _tls = tls;
        command.Add(_pool);
    }

    /// <summary>Returns null if the option is not given.</summary>
    public PoolClient? Client(ParseResult line) =>
        line.GetValue(_pool) is { } address ? new(HostPort.Parse(_pool.Name, address, leastPort: 1), _tls.Network(line)) : null;
}
