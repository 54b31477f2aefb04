using System.CommandLine;
using Hcf.Cluster;

namespace Hcf.Cli.Running;

/// <summary>The options that say where a run's actors live.</summary>
internal sealed class HostingOptions
{
    private readonly Option<string> _workers = new("--workers")
    {
        Description = "Workers in this process. Default: one for each core, or as many as fit in memory.",
        HelpName = "N",
    };

    public HostingOptions(Command command) => command.Add(_workers);

    public RunHost Start(ParseResult line) => new(Asked(line));

    private int? Asked(ParseResult line) =>
        line.GetValue(_workers) is { } text ? WholeNumber.Parse("--workers", text, 1, WorkerCount.Most) : null;
}
