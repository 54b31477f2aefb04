using System.Net;
using Akka.Actor;
using Hcf.Cluster;
using Hcf.Cluster.Roles;
using Hcf.Results;
using Hcf.Studies;
using Serilog;

namespace Hcf.Cli.Running;

/// <summary>The actors of one <c>hcf run</c> or <c>hcf serve</c>.</summary>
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

    public NodeSettings Settings => _settings;

    /// <summary>The address at which the node listens, after it has started.</summary>
    public HostPort? Address => _node?.Address;

    /// <summary>Makes all checks that can refuse the run, before its folder is changed.</summary>
    /// <exception cref="BadInputException">The workers do not fit in memory, or the port or the certificate cannot be used.</exception>
    /// <param name="cases">The cases of the run. A pool has none yet.</param>
    public void Prepare(IReadOnlyList<Case> cases)
    {
        Workers = WorkerCount.Choose(
            _requestedWorkers,
            cases.Select(@case => CaseCost.Of(@case).WorkerBytes).DefaultIfEmpty().Max(),
            Environment.ProcessorCount,
            Limits.AvailableBytes);
        _network.Check(NodeRole.Coordinator);
        if (_network.Listen is not null)
        {
            _settings.RequireRoomForRules(cases);
        }
    }

    /// <summary>Returns a token that is also cancelled when standard input ends, if the command asks for that.</summary>
    public CancellationToken StopOn(CancellationToken interrupt)
    {
        _stop ??= CancellationTokenSource.CreateLinkedTokenSource(interrupt, _endOfInput);
        return _stop.Token;
    }

    public ActiveRun StartRun(string id, RunStore store, ILogger log, CancellationToken interrupt)
    {
        _node = _localNode is null ? Listen(log, serveClient: null) : _localNode.GetAwaiter().GetResult();
        ActiveRun run = _node.StartRun(id, store, log, StopOn(interrupt), workers: Workers);
        StartWorkers(run.Coordinator, allowsCode: true, log, workerLog: null);
        return run;
    }

    /// <param name="serveClient">Serves the connection of one client.</param>
    public RunQueue StartPool(string id, bool allowsCode, ILogger log, Func<Stream, Task> serveClient)
    {
        _node = Listen(log, serveClient);
        RunQueue queue = _node.StartPool(id, log);
        StartWorkers(queue.Coordinator, allowsCode, log, workerLog: log);
        return queue;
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

    private void StartWorkers(IActorRef coordinator, bool allowsCode, ILogger log, ILogger? workerLog)
    {
        _rules = new(allowsCode, log);
        _node!.StartWorkers(Workers, _ => coordinator, EpochDriver.Props, log: workerLog, rules: _rules);
    }

    private ClusterNode Listen(ILogger log, Func<Stream, Task>? serveClient)
    {
        _tls = _network.LoadTls(NodeRole.Coordinator);
        NodeEndpoint endpoint = _network.EndpointOfCoordinator(_tls) with { ServeClient = serveClient };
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
