using System.Net.Sockets;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;
using Akka.Remote.Transport.DotNetty;
using Serilog;

namespace Hcf.Cluster;

/// <summary>Makes an actor system that listens.</summary>
internal static class NetworkSystem
{
    /// <exception cref="Studies.BadInputException">The port cannot be had.</exception>
    public static ActorSystem Create(Config settings, NetworkPlace place, ILogger log)
    {
        Refusals refusals = new(log);
        var setup = ActorSystemSetup.Create(BootstrapSetup.Create().WithConfig(Fixed(place).WithFallback(settings)));
        if (place.Tls is { } tls)
        {
            setup = setup.And(new DotNettySslSetup(
                tls.Certificate,
                suppressValidation: false,
                requireMutualAuthentication: true,
                (certificate, _, peer, _, _) => refusals.Admits(peer, tls.FaultOf(certificate))));
        }

        try
        {
            var system = ActorSystem.Create(ClusterNode.SystemName, setup);
            system.EventStream.Subscribe(system.ActorOf(Props.Create<AkkaLogReader>(log, refusals), "log"), typeof(Akka.Event.LogEvent));

            // Akka answers one failed outgoing handshake by leaving the cluster. Its shutdown runs only once, so it is spent here on nothing.
            _ = CoordinatedShutdown.Get(system).Run(CoordinatedShutdown.UnknownReason.Instance, CoordinatedShutdown.PhaseActorSystemTerminate);
            return system;
        }
        catch (Exception failure) when (failure.GetBaseException() is SocketException refusal)
        {
            throw LocalPorts.CannotListen(place.Bound, refusal);
        }
    }

    // No file can override these. The serializers that Akka would use for JSON, protobuf and remote deployment make any type that a
    // message names, so the one that makes only hcf's takes their places.
    private static Config Fixed(NetworkPlace place) => ConfigurationFactory.ParseString(FormattableString.Invariant($$"""
        akka.actor {
          provider = cluster
          serializers {
            json = "{{typeof(WireSerializer).AssemblyQualifiedName}}"
            proto = "{{typeof(WireSerializer).AssemblyQualifiedName}}"
            daemon-create = "{{typeof(WireSerializer).AssemblyQualifiedName}}"
          }
        }
        akka.remote.dot-netty.tcp {
          hostname = "{{place.Bound.Address}}"
          port = {{place.Bound.Port}}
          public-hostname = "{{place.Advertised.Host}}"
          public-port = {{place.Advertised.Port}}
          enable-ssl = {{(place.Tls is null ? "off" : "on")}}
        }
        """));
}
