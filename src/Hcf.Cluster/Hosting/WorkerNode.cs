using Akka.Actor;
using Hcf.Cluster.Roles;
using Hcf.Studies;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace Hcf.Cluster;

/// <summary>What <c>hcf worker</c> was told.</summary>
/// <param name="Workers">Null for one on each core.</param>
internal sealed record WorkerPlan(HostPort Join, NetworkOptions Network, int? Workers, NodeSettings Settings)
{
    /// <summary>Makes a cBS for a dispatcher.</summary>
    public Func<string, Props> Station { get; init; } = CentralStation.Props;

    /// <summary>How long it tries to join its first run.</summary>
    public TimeSpan JoinWithin { get; init; } = Timeout.InfiniteTimeSpan;
}

/// <summary>Serves one coordinator after another. Each gets a new actor system, because one that was downed cannot join again.</summary>
internal sealed class WorkerNode(WorkerPlan plan, ILogger log)
{
    private static readonly TimeSpan Goodbye = TimeSpan.FromSeconds(3);

    private readonly MembershipPolicy _policy = MembershipPolicy.From(plan.Settings.For(NodeRole.Worker));
    private readonly int _mostWorkers = plan.Workers ?? Math.Min(Environment.ProcessorCount, WorkerCount.Most);
    private readonly WorkerLogEvents _news = new(log, plan.Join);
    private string? _lastFailure;

    /// <summary>Ends only when it is asked to.</summary>
    /// <exception cref="IOException">It has joined no run in the time that it was given.</exception>
    /// <exception cref="BadInputException">It cannot listen where it was told to, or its certificate is of no use.</exception>
    public async Task ServeAsync(CancellationToken stop)
    {
        plan.Network.RequireProtection("--join", plan.Join);
        plan.Network.Check(NodeRole.Worker);
        using var end = CancellationTokenSource.CreateLinkedTokenSource(stop);
        Task serving = ServeRunsAsync(end.Token);
        if (await Task.WhenAny(serving, Task.Delay(plan.JoinWithin, CancellationToken.None)) != serving && !_news.HasJoined)
        {
            await end.CancelAsync();
        }

        await serving;
        if (!stop.IsCancellationRequested)
        {
            throw new IOException($"Joined no run at {plan.Join} within {plan.JoinWithin.TotalSeconds} s. {_lastFailure}".TrimEnd());
        }

        _news.Stopped();
    }

    private async Task ServeRunsAsync(CancellationToken stop)
    {
        try
        {
            for (string? finished = null; ; await Task.Delay(_policy.Retry, stop))
            {
                // Read for each try, so that a renewed certificate needs no restart.
                using TlsIdentity? tls = plan.Network.LoadTls(NodeRole.Worker);
                if (await FindAsync(tls, stop) is { } found && found.Greeting.Incarnation != finished)
                {
                    finished = await StayAsync(found, tls, stop) is SessionEnd.RunOver or SessionEnd.Refused ? found.Greeting.Incarnation : null;
                }
            }
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // The caller knows why.
        }
    }

    // Akka reports every kind of failure as the same silence, so the coordinator is called once before an actor system starts.
    private async Task<Call?> FindAsync(TlsIdentity? tls, CancellationToken stop)
    {
        try
        {
            Call call = await Handshake.CallAsync(plan.Join, tls, stop);
            await call.Stream.DisposeAsync();
            _lastFailure = call.Greeting.Role == NodeRole.Coordinator
                ? null
                : throw new CallFailedException($"{plan.Join} is a worker. Give --join the address at which \"hcf run\" listens.");
            return call;
        }
        catch (CallFailedException failure)
        {
            // A coordinator that ends during a call looks like one that hangs up on purpose, but only once.
            if (!failure.IsMistake || failure.Message == _lastFailure)
            {
                _news.Waiting(failure);
            }

            _lastFailure = failure.Message;
            return null;
        }
    }

    private async Task<SessionEnd> StayAsync(Call found, TlsIdentity? tls, CancellationToken stop)
    {
        LogOutbox outbox = new();
        using Logger shared = new LoggerConfiguration().MinimumLevel.Verbose()
            .WriteTo.Logger(log).WriteTo.Sink(outbox, LogEventLevel.Warning).CreateLogger();
        NetworkPlace place = plan.Network.PlaceOfWorker(found.LocalAddress, tls) with { Coordinator = (found.Greeting.Address, plan.Join) };
        ClusterNode node = new(_mostWorkers, plan.Settings, place, shared);
        try
        {
            Address coordinator = node.AddressOf(found.Greeting.Address);
            TaskCompletionSource<SessionEnd> end = new(TaskCreationOptions.RunContinuationsAsynchronously);
            AgentParts parts =
                new(coordinator, _policy, node.Transport.OpenConnections, outbox, answer => OnAnswer(answer, node, coordinator, shared), end);
            IActorRef agent = node.System.ActorOf(Props.Create<NodeAgent>(parts).WithDispatcher("hcf.own-thread"), "agent");
            await Task.WhenAny(end.Task, Task.Delay(Timeout.Infinite, stop));
            if (stop.IsCancellationRequested)
            {
                agent.Tell(new NodeAgent.Leave());
                await Task.WhenAny(end.Task, Task.Delay(Goodbye, CancellationToken.None));
                return SessionEnd.Left;
            }

            _news.Departed(await end.Task, node.Transport.ConnectionFailures.Explain(found.Greeting.Address));
            return await end.Task;
        }
        finally
        {
            // A worker ends only between two steps of an epoch, and until then the old system holds its memory and its port.
            await Task.WhenAny(node.System.Terminate(), Task.Delay(Timeout.Infinite, stop));
        }
    }

    private void OnAnswer(object answer, ClusterNode node, Address coordinator, ILogger shared)
    {
        if (answer is NodeRefused refused)
        {
            _news.Refused(refused.Build);
        }
        else if (answer is NodeDismissed { Ending.Length: > 0 } dismissed)
        {
            _news.Heard(dismissed.Ending);
        }
        else if (answer is NodeAdmitted admitted)
        {
            Contribution contribution = _news.Joined(admitted.Run);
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

            runLog.ForContext("Workers", workers).Information(
                "Joined run {Run} as {WorkerNode} with {WorkersText}", admitted.Run, admitted.Name, Wording.Count(workers, "worker"));
            ActorSelection desk = node.System.ActorSelection(new RootActorPath(coordinator) / "user" / Coordinator.Name);
            node.StartWorkers(workers, _ => desk, plan.Station, admitted.Name, runLog, contribution.Add);
        }
    }
}
