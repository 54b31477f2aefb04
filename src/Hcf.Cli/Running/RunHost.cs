using Hcf.Cluster;
using Hcf.Cluster.Roles;
using Hcf.Results;
using Hcf.Studies;
using Serilog;

namespace Hcf.Cli.Running;

/// <summary>The actors of one <c>hcf run</c>.</summary>
internal sealed class RunHost(int? asked) : IAsyncDisposable
{
    // On another thread, since it takes as long as loading the study and opening its store.
    private readonly Task<ClusterNode> _node = Task.Run(() => new ClusterNode(asked ?? Math.Min(Environment.ProcessorCount, WorkerCount.Most)));

    /// <summary>The workers in this process.</summary>
    public int Workers { get; private set; }

    /// <summary>Does all that can be refused, before the run's folder is touched.</summary>
    /// <exception cref="BadInputException">The workers asked for would not fit in memory.</exception>
    public Task PrepareAsync(Study study)
    {
        Workers = WorkerCount.Choose(
            asked, study.Cases.Max(@case => CaseCost.Of(@case).WorkerBytes), Environment.ProcessorCount, CaseCost.AvailableBytes);
        return Task.CompletedTask;
    }

    /// <summary>Starts the coordinator and its workers.</summary>
    public async Task<ActiveRun> StartRunAsync(string id, RunStore store, ILogger log, CancellationToken interrupt)
    {
        ClusterNode node = await _node;
        ActiveRun run = node.StartRun(id, store, log, interrupt);
        node.StartWorkers(Workers, _ => run.Coordinator, CentralStation.Props);
        return run;
    }

    public async ValueTask DisposeAsync() => (await _node).Dispose();
}
