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
    /// <summary>The time allowed for the last messages to other nodes. A node that misses them detects the end by a timeout.</summary>
    private static readonly TimeSpan ShutdownTimeout = TimeSpan.FromSeconds(2);

    private readonly int? _requestedWorkers;
    private readonly NetworkOptions _network;
    private readonly NodeSettings _settings;
    private readonly Task<ClusterNode>? _localNode;
    private readonly CancellationToken _endOfInput;
    private CancellationTokenSource? _stop;
    private ClusterNode? _node;
    private TlsIdentity? _tls;
    private NodeRules? _rules;

    /// <param name="endOfInput">Stops the run in the same way as an interrupt.</param>
    public RunHost(int? asked, NetworkOptions network, NodeSettings settings, CancellationToken endOfInput)
    {
        _requestedWorkers = asked;
        _network = network;
        _settings = settings;
        _endOfInput = endOfInput;

        int most = asked ?? Math.Min(Environment.ProcessorCount, WorkerCount.Most);

        // A node that does not listen starts in parallel with loading the study and opening the store, which take about as long.
        _localNode = network.Listen is null ? Task.Run(() => new ClusterNode(most, settings)) : null;
    }

    public int Workers { get; private set; }

    /// <summary>Makes all checks that can refuse the run, before its folder is changed.</summary>
    /// <exception cref="BadInputException">The workers do not fit in memory, or the port or the certificate cannot be used.</exception>
    public void Prepare(Study study)
    {
        Workers = WorkerCount.Choose(
            _requestedWorkers, study.Cases.Max(@case => CaseCost.Of(@case).WorkerBytes), Environment.ProcessorCount, Limits.AvailableBytes);
        _network.Check(NodeRole.Coordinator);
        if (_network.Listen is not null)
        {
            _settings.RequireRoomForRules(study);
        }
    }

    public async Task<ActiveRun> StartRunAsync(string id, RunStore store, ILogger log, CancellationToken interrupt)
    {
        _node = _localNode is null ? Listen(log) : await _localNode;
        _stop = CancellationTokenSource.CreateLinkedTokenSource(interrupt, _endOfInput);
        ActiveRun run = _node.StartRun(id, store, log, _stop.Token, workers: Workers);
        _rules = new(allowsCode: true, log);
        _node.StartWorkers(Workers, _ => run.Coordinator, EpochDriver.Props, rules: _rules);
        return run;
    }

    public async ValueTask DisposeAsync()
    {
        _rules?.Dispose();
        _node?.Dispose();
        if (_node?.Address is not null)
        {
            await Task.WhenAny(_node.System.WhenTerminated, Task.Delay(ShutdownTimeout));
        }

        _tls?.Dispose();
        _stop?.Dispose();
    }

    private ClusterNode Listen(ILogger log)
    {
        _tls = _network.LoadTls(NodeRole.Coordinator);
        NodeEndpoint endpoint = _network.EndpointOfCoordinator(_tls);
        ClusterNode node = new(Workers, _settings, endpoint, log);
        log.ForContext("Tls", _tls is not null).Information("Workers can join at {Address}", node.Address!.ToString());
        if (!_network.Listen!.IsLoopback && IPAddress.IsLoopback(endpoint.Bound.Address))
        {
            log.Warning(
                "{Host} resolves to {Ip}, which no other machine can reach. Give --listen this machine's IP address, or 0.0.0.0",
                _network.Listen.Host,
                endpoint.Bound.Address.ToString());
        }

        return node;
    }
}
