using System.Net.Sockets;
using Akka.Actor;
using Akka.Configuration;
using Serilog;

namespace Hcf.Cluster;

/// <summary>Makes an actor system that listens.</summary>
internal static class NetworkSystem
{
    // No file can override these. The serializers that Akka would use for JSON, protobuf and remote deployment make any type that a
    // message names, so the one that makes only hcf's takes their places.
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

    /// <exception cref="Studies.BadInputException">The port cannot be had.</exception>
    public static ActorSystem Create(Config settings, NetworkPlace place, ILogger log)
    {
        Refusals refusals = new(log);
        TcpListener listener = LocalPorts.Open(place.Bound);
        try
        {
            BootstrapSetup config = BootstrapSetup.Create().WithConfig(ConfigurationFactory.ParseString(Fixed).WithFallback(settings));
            TransportSetup transport = new(listener, place, refusals, new ConnectionFailures(log, refusals));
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
