using Akka.Actor;
using Hcf.Cluster.Roles;
using Hcf.Studies;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace Hcf.Cluster;

/// <summary>The options of <c>hcf worker</c>.</summary>
/// <param name="Workers">The number of workers, or null for one on each core.</param>
internal sealed record WorkerOptions(HostPort Join, NetworkOptions Network, int? Workers, NodeSettings Settings)
{
    /// <summary>Creates a driver of epochs for a dispatcher.</summary>
    public Func<string, Props> Station { get; init; } = EpochDriver.Props;

    /// <summary>How long the node tries to join its first run.</summary>
    public TimeSpan JoinWithin { get; init; } = Timeout.InfiniteTimeSpan;

    /// <summary>Whether the node runs the own rules of a coordinator's study.</summary>
    public bool AllowsCode { get; init; }
}

/// <summary>Serves one coordinator after another. Each session has a new actor system, because a downed system cannot rejoin.</summary>
internal sealed class WorkerNode(WorkerOptions options, ILogger log)
{
    private static readonly TimeSpan LeaveTimeout = TimeSpan.FromSeconds(3);

    private readonly MembershipPolicy _policy = MembershipPolicy.From(options.Settings.For(NodeRole.Worker));
    private readonly int _mostWorkers = options.Workers ?? Math.Min(Environment.ProcessorCount, WorkerCount.Most);
    private readonly WorkerLogEvents _events = new(log, options.Join);
    private string? _lastFailure;

    /// <summary>Serves runs until the token is cancelled.</summary>
    /// <exception cref="IOException">The node did not join a run within its time limit.</exception>
    /// <exception cref="BadInputException">The node cannot listen on its address, or its certificate is invalid.</exception>
    public async Task ServeAsync(CancellationToken stop)
    {
        options.Network.RequireProtection("--join", options.Join);
        options.Network.Check(NodeRole.Worker);
        using var end = CancellationTokenSource.CreateLinkedTokenSource(stop);
        Task serving = ServeRunsAsync(end.Token);
        if (await Task.WhenAny(serving, Task.Delay(options.JoinWithin, CancellationToken.None)) != serving && !_events.HasJoined)
        {
            await end.CancelAsync();
        }

        await serving;
        if (!stop.IsCancellationRequested)
        {
            throw new IOException($"Joined no run at {options.Join} within {options.JoinWithin.TotalSeconds} s. {_lastFailure}".TrimEnd());
        }

        _events.Stopped();
    }

    private async Task ServeRunsAsync(CancellationToken stop)
    {
        try
        {
            for (string? finished = null; ; await Task.Delay(_policy.Retry, stop))
            {
                // The certificate is read for each attempt, so that a renewal needs no restart.
                using TlsIdentity? tls = options.Network.LoadTls(NodeRole.Worker);
                if (await FindCoordinatorAsync(tls, stop) is { } found && found.Greeting.Incarnation != finished)
                {
                    SessionEnd end = await RunSessionAsync(found, tls, stop);
                    finished = end is SessionEnd.RunOver or SessionEnd.Refused ? found.Greeting.Incarnation : null;
                }
            }
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // The caller asked to stop.
        }
    }

    // Akka does not report why a connection fails. So the node makes one test connection before it starts an actor system.
    private async Task<Connection?> FindCoordinatorAsync(TlsIdentity? tls, CancellationToken stop)
    {
        try
        {
            Connection connection = await Handshake.OpenAsync(options.Join, tls, stop);
            await connection.Stream.DisposeAsync();
            _lastFailure = connection.Greeting.Role == NodeRole.Coordinator
                ? null
                : throw new ConnectFailedException(
                    $"{options.Join} is a worker. Give --join the address at which \"hcf run\" or \"hcf serve\" listens.");
            return connection;
        }
        catch (ConnectFailedException failure)
        {
            // A coordinator that ends during the handshake looks like a wrong configuration. So only a repeated error is logged.
            if (!failure.IsMisconfigured || failure.Message == _lastFailure)
            {
                _events.Waiting(failure);
            }

            _lastFailure = failure.Message;
            return null;
        }
    }

    private async Task<SessionEnd> RunSessionAsync(Connection found, TlsIdentity? tls, CancellationToken stop)
    {
        LogOutbox outbox = new();
        using Logger shared = new LoggerConfiguration().MinimumLevel.Verbose()
            .WriteTo.Logger(log).WriteTo.Sink(outbox, LogEventLevel.Warning).CreateLogger();
        NodeEndpoint endpoint =
            options.Network.EndpointOfWorker(found.LocalAddress, tls) with { Coordinator = (found.Greeting.Address, options.Join) };
        ClusterNode node = new(_mostWorkers, options.Settings, endpoint, shared);
        NodeRules rules = new(options.AllowsCode, log);
        try
        {
            Address coordinator = node.AddressOf(found.Greeting.Address);
            TaskCompletionSource<SessionEnd> end = new(TaskCreationOptions.RunContinuationsAsynchronously);
            AgentParts parts = new(
                coordinator, _policy, node.Transport.OpenConnections, outbox,
                answer => OnAnswer(answer, node, coordinator, shared, rules), end);
            IActorRef agent = node.System.ActorOf(Props.Create<NodeAgent>(parts).WithDispatcher("hcf.own-thread"), "agent");
            await Task.WhenAny(end.Task, Task.Delay(Timeout.Infinite, stop));
            if (stop.IsCancellationRequested)
            {
                agent.Tell(new NodeAgent.Leave());
                await Task.WhenAny(end.Task, Task.Delay(LeaveTimeout, CancellationToken.None));
                return SessionEnd.Left;
            }

            _events.SessionEnded(await end.Task, node.Transport.ConnectionFailures.Explain(found.Greeting.Address));
            return await end.Task;
        }
        finally
        {
            rules.Dispose();

            // A worker stops only between two steps of an epoch. Until then, the old system holds its memory and its port.
            await Task.WhenAny(node.System.Terminate(), Task.Delay(Timeout.Infinite, stop));
        }
    }

    private void OnAnswer(object answer, ClusterNode node, Address coordinator, ILogger shared, NodeRules rules)
    {
        if (answer is NodeRefused refused)
        {
            _events.Refused(refused.Build);
        }
        else if (answer is NodeDismissed { Ending.Length: > 0 } dismissed)
        {
            _events.RunEnded(dismissed.Ending);
        }
        else if (answer is NodeAdmitted admitted)
        {
            Contribution contribution = _events.Joined(admitted);
            ILogger runLog = shared.ForContext("Run", admitted.Run);
            int workers = Math.Min(_mostWorkers, WorkerCount.Fitting(admitted.WorkerBytes, Limits.AvailableBytes));
            if (workers < _mostWorkers)
            {
                runLog.Warning(
                    "Not all workers fit in memory, so {Workers} of {WantedWorkers} will start: "
                    + "each needs {WorkerMemory}, and there is {Memory}",
                    workers,
                    _mostWorkers,
                    Wording.Bytes(admitted.WorkerBytes),
                    Wording.Bytes(Limits.AvailableBytes));
            }

            WorkerLogEvents.Admitted(runLog, admitted, workers);
            ActorSelection selection = node.System.ActorSelection(new RootActorPath(coordinator) / "user" / Coordinator.Name);
            node.StartWorkers(workers, _ => selection, options.Station, admitted.Name, runLog, contribution.Add, rules);
        }
    }
}
