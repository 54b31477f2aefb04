using System.CommandLine;
using Hcf.Cluster;
using Hcf.Cluster.Roles;
using Hcf.Studies;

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

    /// <summary>Starts the actor system on another thread, since that takes as long as loading the study and opening its store.</summary>
    public Task<ClusterNode> StartNodeAsync(ParseResult line)
    {
        int most = Asked(line) ?? Math.Min(Environment.ProcessorCount, WorkerCount.Most);
        return Task.Run(() => new ClusterNode(most));
    }

    /// <exception cref="BadInputException">The workers asked for would not fit in memory.</exception>
    public int CountWorkers(ParseResult line, Study study) => WorkerCount.Choose(
        Asked(line),
        study.Cases.Max(@case => CaseCost.Of(@case).WorkerBytes),
        Environment.ProcessorCount,
        CaseCost.AvailableBytes);

    /// <summary>Gives a run its workers.</summary>
    public static void Staff(ClusterNode node, ActiveRun run, int workers) =>
        node.StartWorkers(workers, _ => run.Coordinator, CentralStation.Props);

    private int? Asked(ParseResult line) =>
        line.GetValue(_workers) is { } text ? WholeNumber.Parse("--workers", text, 1, WorkerCount.Most) : null;
}
