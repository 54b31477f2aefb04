using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using Akka.Actor;
using Akka.Serialization;
using Serilog.Core;

namespace Hcf.Cluster.Tests;

/// <summary>A coordinator that listens on loopback, and the nodes that connect to it, all in this process.</summary>
public sealed class NetworkTests : IDisposable
{
    private static readonly IEnumerable<int> AllEpochs = Enumerable.Range(0, 500);
    private static readonly NetworkOptions Plain = new(new HostPort("127.0.0.1", 0), null, null, IsInsecure: false);
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(typeof(HyperionSerializer), "NetworkTests+Unlisted")]
    [InlineData(typeof(NewtonSoftJsonSerializer), "not one of hcf's")]
    public async Task A_message_of_an_unlisted_type_is_refused_and_the_run_goes_on(Type serializer, string mention)
    {
        using RunRig rig = new(_scratch, [], network: Plain);
        using ClusterNode other = OtherNode($$"""
            akka.actor.serializers.lenient = "{{serializer.AssemblyQualifiedName}}"
            akka.actor.serialization-bindings { "{{typeof(Unlisted).AssemblyQualifiedName}}" = lenient }
            """);

        await rig.UntilAsync(_ =>
        {
            CoordinatorOf(rig, other).Tell(new Unlisted());
            return rig.Log.Count(mention) > 0;
        });
        await rig.ServeAsync(Plain);

        rig.AssertStored(AllEpochs);
        Assert.Equal(1, rig.Log.Count("Refused a message"));
    }

    [Fact]
    public async Task Messages_are_read_on_a_thread_that_ends_with_the_system_so_that_its_caches_do_too()
    {
        using RunRig rig = new(_scratch, [], network: Plain);
        using ClusterNode other = OtherNode("");
        using var inbox = Inbox.Create(rig.System);
        rig.System.EventStream.Subscribe(inbox.Receiver, typeof(Akka.Event.Error));

        // The reader logs an error for a message to another address, and the event shows the reader's thread.
        other.System.ActorSelection($"{other.AddressOf(rig.Address with { Host = "localhost" })}/user/coordinator").Tell(new BeatHeard());

        Thread reader = ((Akka.Event.Error)await inbox.ReceiveAsync(TimeSpan.FromMinutes(3))).Thread;
        Assert.False(reader.IsThreadPoolThread);
    }

    [Fact]
    public async Task Each_caller_has_a_connection_of_its_own_until_it_ends()
    {
        using RunRig rig = new(_scratch, [], network: Plain);
        using ClusterNode first = OtherNode(""), second = OtherNode("");
        OpenConnections connections = rig.System.Settings.Setup.Get<TransportSetup>().Value.OpenConnections;
        (HostPort one, HostPort other) = (first.Address!, second.Address!);

        await CoordinatorOf(rig, first).ResolveOne(TimeSpan.FromMinutes(3));
        await CoordinatorOf(rig, second).ResolveOne(TimeSpan.FromMinutes(3));

        Assert.All([one, other], node => Assert.NotNull(connections.QuietSeconds(node)));
        await first.System.Terminate();
        await rig.UntilAsync(_ => connections.QuietSeconds(one) is null);
        Assert.NotNull(connections.QuietSeconds(other));
    }

    [Fact]
    public async Task A_node_that_was_not_admitted_gets_no_work_and_adds_no_result()
    {
        using RunRig rig = new(_scratch, [], network: Plain);
        using ClusterNode other = OtherNode("");
        ActorSelection coordinator = CoordinatorOf(rig, other);
        using var inbox = Inbox.Create(other.System);

        foreach (IActorRef? sender in new[] { inbox.Receiver, ActorRefs.NoSender })
        {
            coordinator.Tell(new WorkWanted("stranger/0", "stranger", "run", [], 0), sender);
            coordinator.Tell(new LeaseComputed("run", "stranger/0", 1, 0, 0, new double[12], 1), sender);
            coordinator.Tell(PoisonPill.Instance, sender);
        }

        // The answer shows that the earlier messages have arrived, and that no lease was sent before it.
        coordinator.Tell(new Identify(1), inbox.Receiver);
        Assert.IsType<ActorIdentity>(await inbox.ReceiveAsync(TimeSpan.FromMinutes(3)));
        await rig.ServeAsync(Plain);

        rig.AssertStored(AllEpochs);
        Assert.Equal(
            [(ThisProcess.Name + "#2", 1)],
            rig.Run.Status.Read().Leasing.Nodes.Select(node => (node.Name, node.Workers)));
    }

    [Fact]
    public async Task Callers_with_no_certificate_an_expired_one_or_another_CAs_are_not_greeted_and_are_logged_once()
    {
        (string ours, string theirs) = (_scratch.PathOf("ours"), _scratch.PathOf("theirs"));
        CertificateFolder.Issue(ours, days: 1, DateTimeOffset.UtcNow.AddDays(-9));
        using X509Certificate2 expired = PemFiles.ReadPair(ours, "worker");
        CertificateFolder.Issue(ours, days: 1, DateTimeOffset.UtcNow);
        CertificateFolder.Issue(theirs, days: 1, DateTimeOffset.UtcNow);
        using RunRig rig = new(_scratch, [], network: Plain with { TlsFolder = ours });
        using TlsIdentity stale = new(expired, PemFiles.ReadCertificate(ours, "ca"));
        using TlsIdentity foreign = new(PemFiles.ReadPair(theirs, "worker"), PemFiles.ReadCertificate(ours, "ca"));

        for (int call = 0; call < 3; call++)
        {
            foreach (TlsIdentity caller in new[] { stale, foreign })
            {
                ConnectFailedException refusal =
                    await Assert.ThrowsAsync<ConnectFailedException>(() => Handshake.OpenAsync(rig.Address, caller, default));
                Assert.Contains("refuses this node's certificate", refusal.Message, StringComparison.Ordinal);
            }

            await Assert.ThrowsAnyAsync<IOException>(() => CallWithoutCertificateAsync(rig.Address, stale));
        }

        await rig.ServeAsync(Plain with { TlsFolder = ours });
        rig.AssertStored(AllEpochs);
        Assert.All(["expired on", "is from another CA", "is missing"], why => Assert.Equal(1, rig.Log.Count($"its certificate {why}")));
    }

    [Fact]
    public async Task The_status_shows_a_node_at_work_and_then_gone_and_the_run_waiting()
    {
        using RunRig rig = new(_scratch, ["epochs=100000000"], network: Plain);
        await rig.UntilAsync(status => status.Leasing.IsWaitingForWorkers);
        using CancellationTokenSource stop = new();

        Task serving = rig.WorkerNode(Plain, workers: 2).ServeAsync(stop.Token);
        await rig.UntilAsync(status => status.Leasing is
        {
            IsWaitingForWorkers: false,
            Nodes: [{ State: NodeState.Active, Workers: 2, EpochsPerSecond: > 0, Lease.Seconds: >= 0, Usage.MemoryBytes: > 0 }],
        });
        await stop.CancelAsync();
        await serving;
        await rig.UntilAsync(status => status.Leasing.IsWaitingForWorkers);
        rig.Interrupt();
        await rig.EndAsync();

        RunStatus end = rig.Run.Status.Read();
        Assert.Equal(
            new NodeStatus(ThisProcess.Name + "#2", NodeState.Left, 2, end.StoredEpochs, end.Leasing.EpochsPerSecond),
            Assert.Single(end.Leasing.Nodes) with { QuietSeconds = 0 });
    }

    [Fact]
    public async Task A_worker_reaches_a_coordinator_that_advertises_an_address_which_leads_nowhere()
    {
        var (listen, nowhere) = (HostPort.Parse("", Loopback.FreeAddress(), 1), HostPort.Parse("", Loopback.FreeAddress(), 1));
        using RunRig rig = new(_scratch, [], network: Plain with { Listen = listen, Advertise = nowhere });

        await rig.ServeAsync(Plain with { Advertise = HostPort.Parse("", Loopback.FreeAddress(), 1) }, join: listen);

        Assert.Equal(nowhere, rig.Address);
        rig.AssertStored(AllEpochs);
    }

    private static ClusterNode OtherNode(string hocon) =>
        new(0, new NodeSettings(hocon), Plain.EndpointOfWorker(IPAddress.Loopback, null), Logger.None);

    private static ActorSelection CoordinatorOf(RunRig rig, ClusterNode from) =>
        from.System.ActorSelection($"{from.AddressOf(rig.Address)}/user/coordinator");

    private static async Task CallWithoutCertificateAsync(HostPort address, TlsIdentity trusting)
    {
        using TcpClient client = new(address.Host, address.Port);
        await using SslStream stream = new(client.GetStream());
        SslClientAuthenticationOptions options = trusting.AsClient(address.Host, _ => { });
        options.ClientCertificateContext = null;
        await stream.AuthenticateAsClientAsync(options);
        await stream.WriteAsync("hcf\n"u8.ToArray());
        await stream.ReadExactlyAsync(new byte[1]);
    }

    private sealed record Unlisted;
}
