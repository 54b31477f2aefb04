using System.Net;
using Hcf.Cluster;
using Hcf.Cluster.Roles;
using Hcf.Results;
using Hcf.Studies;
using Serilog;

namespace Hcf.Cli.Running;

/// <summary>The actors of one <c>hcf run</c>.</summary>
internal sealed class RunHost : IAsyncDisposable
{
    /// <summary>The most time that the last messages to other nodes get. A node that misses them notices the silence.</summary>
    private static readonly TimeSpan Farewell = TimeSpan.FromSeconds(2);

    private readonly int? _asked;
    private readonly NetworkOptions _network;
    private readonly NodeSettings _settings;
    private readonly Task<ClusterNode>? _alone;
    private readonly CancellationToken _release;
    private CancellationTokenSource? _stop;
    private ClusterNode? _node;
    private TlsIdentity? _tls;

    /// <param name="release">Stops the run as an interrupt does.</param>
    public RunHost(int? asked, NetworkOptions network, NodeSettings settings, CancellationToken release)
    {
        _asked = asked;
        _network = network;
        _settings = settings;
        _release = release;

        // On another thread, since it takes as long as loading the study and opening its store. One that listens waits for its run.
        int most = asked ?? Math.Min(Environment.ProcessorCount, WorkerCount.Most);
        _alone = network.Listen is null ? Task.Run(() => new ClusterNode(most, settings)) : null;
    }

    /// <summary>The workers in this process.</summary>
    public int Workers { get; private set; }

    /// <summary>Does all that can be refused, before the run's folder is touched.</summary>
    /// <exception cref="BadInputException">The workers would not fit in memory, or the port or the certificate is of no use.</exception>
    public void Prepare(Study study)
    {
        Workers = WorkerCount.Choose(
            _asked, study.Cases.Max(@case => CaseCost.Of(@case).WorkerBytes), Environment.ProcessorCount, Limits.AvailableBytes);
        _network.Check(NodeRole.Coordinator);
    }

    /// <summary>Starts the coordinator and its workers.</summary>
    public async Task<ActiveRun> StartRunAsync(string id, RunStore store, ILogger log, CancellationToken interrupt)
    {
        _node = _alone is null ? Listen(log) : await _alone;
        _stop = CancellationTokenSource.CreateLinkedTokenSource(interrupt, _release);
        ActiveRun run = _node.StartRun(id, store, log, _stop.Token, workers: Workers);
        _node.StartWorkers(Workers, _ => run.Coordinator, CentralStation.Props);
        return run;
    }

    public async ValueTask DisposeAsync()
    {
        _node?.Dispose();
        if (_node?.Address is not null)
        {
            await Task.WhenAny(_node.System.WhenTerminated, Task.Delay(Farewell));
        }

        _tls?.Dispose();
        _stop?.Dispose();
    }

    private ClusterNode Listen(ILogger log)
    {
        NetworkPlace place = _network.PlaceOfCoordinator(_tls = _network.LoadTls(NodeRole.Coordinator));
        ClusterNode node = new(Workers, _settings, place, log);
        log.ForContext("Tls", _tls is not null).Information("Workers can join at {Address}", node.Address!.ToString());
        if (!_network.Listen!.IsLoopback && IPAddress.IsLoopback(place.Bound.Address))
        {
            log.Warning(
                "Here {Host} means {Ip}, which no other machine can reach. Give --listen this machine's IP address, or 0.0.0.0",
                _network.Listen.Host,
                place.Bound.Address.ToString());
        }

        return node;
    }
}
