using System.Net;
using System.Net.Sockets;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;
using Akka.Remote.Transport;

namespace Hcf.Cluster;

/// <summary>Passes the dependencies to a transport, which Akka creates from the name of its type.</summary>
internal sealed class TransportSetup(TcpListener listener, NodeEndpoint endpoint, Refusals refusals, ConnectionFailures failures) : Setup
{
    public TcpListener Listener => listener;

    public NodeEndpoint Endpoint => endpoint;

    public Refusals Refusals => refusals;

    public ConnectionFailures ConnectionFailures => failures;

    public OpenConnections OpenConnections { get; } = new();
}

/// <summary>Akka.Remote over .NET's own sockets and TLS.</summary>
/// <remarks>
/// Akka's default transport, DotNetty, does not read a message that arrives while it finishes a TLS handshake. Many joins then stall until
/// they time out. DotNetty also shuts down the whole node if one outgoing handshake fails.
/// </remarks>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "Akka never disposes of it, and no timer is set.")]
internal sealed class SocketTransport : Transport
{
    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromMilliseconds(100);

    private readonly TransportSetup _setup;
    private readonly Greeting _greeting;
    private readonly CancellationTokenSource _shutdown = new();

    public SocketTransport(ActorSystem system, Config config)
    {
        System = system;
        Config = config;
        SchemeIdentifier = "tcp";
        MaximumPayloadBytes = system.Settings.Config.GetLong("hcf.nodes.message-bytes");
        _setup = system.Settings.Setup.Get<TransportSetup>().Value;
        HostPort advertised = _setup.Endpoint.Advertised;
        int port = advertised.Port > 0 ? advertised.Port : ((IPEndPoint)_setup.Listener.LocalEndpoint).Port;
        _greeting = new Greeting(_setup.Endpoint.Role, advertised with { Port = port }, Guid.NewGuid().ToString("N"))
        {
            IsPool = _setup.Endpoint.ServeClient is not null,
        };
    }

    private Address Own => Address.Parse($"{SchemeIdentifier}://{System.Name}@{_greeting.Address}");

    public override bool IsResponsibleFor(Address remote) => true;

    public override Task<(Address, TaskCompletionSource<IAssociationEventListener>)> Listen()
    {
        TaskCompletionSource<IAssociationEventListener> akka = new(TaskCreationOptions.RunContinuationsAsynchronously);
        _ = AcceptAsync(akka.Task);
        return Task.FromResult((Own, akka));
    }

    public override async Task<AssociationHandle> Associate(Address remoteAddress)
    {
        try
        {
            HostPort route = _setup.Endpoint.RouteTo(HostPort.Of(remoteAddress))
                ?? throw new ConnectFailedException($"{remoteAddress} is not a loopback address.");
            return Open((await Handshake.OpenAsync(route, _setup.Endpoint.Tls, _shutdown.Token)).Stream, remoteAddress);
        }
        catch (ConnectFailedException failure)
        {
            throw new InvalidAssociationException(failure.Message, failure);
        }
    }

    public override async Task<bool> Shutdown()
    {
        await _shutdown.CancelAsync();
        _setup.Listener.Dispose();
        await _setup.OpenConnections.Closed;
        return true;
    }

    private async Task AcceptAsync(Task<IAssociationEventListener> ready)
    {
        IAssociationEventListener akka = await ready;
        while (!_shutdown.IsCancellationRequested)
        {
            try
            {
                _ = HandshakeAsync(await _setup.Listener.AcceptSocketAsync(_shutdown.Token), akka);
            }
            catch (Exception failure) when (failure is SocketException or OperationCanceledException or InvalidOperationException)
            {
                // A client disconnected, the process has no free handles at present, or the system is ending.
                await Task.Delay(PauseAfterFailure);
            }
        }
    }

    private async Task HandshakeAsync(Socket socket, IAssociationEventListener akka)
    {
        await Task.Yield();
        switch (await Handshake.AcceptAsync(socket, _setup.Endpoint.Tls, _greeting, _setup.Refusals, _shutdown.Token))
        {
            case (Stream stream, IsClient: false):
                // Akka learns the peer's address from its first message.
                akka.Notify(new InboundAssociation(Open(stream, Own.WithPort(0))));
                break;
            case (Stream stream, IsClient: true):
                await using (stream)
                {
                    await (_setup.Endpoint.ServeClient?.Invoke(stream) ?? Task.CompletedTask);
                }

                break;
        }
    }

    private StreamAssociation Open(Stream stream, Address remote)
    {
        StreamAssociation association = new(Own, remote, _setup.ConnectionFailures);
        _setup.OpenConnections.Keep(association, association.RunAsync(stream, MaximumPayloadBytes, _shutdown.Token));
        return association;
    }
}
