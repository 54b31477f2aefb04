using System.Net.Sockets;
using Akka.Actor;
using Akka.Configuration;
using Serilog;

namespace Hcf.Cluster;

/// <summary>Creates an actor system that listens on a port.</summary>
internal static class NetworkSystem
{
    // No file can override these settings. Akka's serializers for JSON, protobuf and remote deployment create any type that a message
    // names. They are therefore replaced by WireSerializer, which creates only hcf's types.
    private static readonly string Fixed = $$"""
        akka.actor {
          provider = cluster
          serializers {
            json = "{{typeof(WireSerializer).AssemblyQualifiedName}}"
            proto = "{{typeof(WireSerializer).AssemblyQualifiedName}}"
            daemon-create = "{{typeof(WireSerializer).AssemblyQualifiedName}}"
          }
        }
        akka.remote.enabled-transports = ["hcf.transport"]
        hcf.transport {
          transport-class = "{{typeof(SocketTransport).AssemblyQualifiedName}}"
          applied-adapters = []
        }
        """;

    /// <exception cref="Studies.BadInputException">The port cannot be opened.</exception>
    public static ActorSystem Create(Config settings, NodeEndpoint endpoint, ILogger log)
    {
        Refusals refusals = new(log);
        TcpListener listener = LocalPorts.Open(endpoint.Bound);
        try
        {
            BootstrapSetup config = BootstrapSetup.Create().WithConfig(ConfigurationFactory.ParseString(Fixed).WithFallback(settings));
            TransportSetup transport = new(listener, endpoint, refusals, new ConnectionFailures(log, refusals));
            var system = ActorSystem.Create(ThisProcess.SystemName, config.And(transport));
            system.EventStream.Subscribe(system.ActorOf(Props.Create<AkkaLogReader>(log, refusals), "log"), typeof(Akka.Event.LogEvent));
            return system;
        }
        catch
        {
            listener.Dispose();
            throw;
        }
    }
}
