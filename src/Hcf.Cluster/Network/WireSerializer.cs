using System.Collections.Frozen;
using System.Runtime.InteropServices;
using Akka.Actor;
using Akka.Configuration;
using Akka.Serialization;
using Hyperion;

namespace Hcf.Cluster;

/// <summary>Hyperion, for hcf's own messages and no other type. Akka's two ways of giving it a list of types do not work.</summary>
internal sealed class WireSerializer(ExtendedActorSystem system) : HyperionSerializer(
    system,
    HyperionSerializerSettings.Create(DefaultConfiguration().GetConfig("akka.actor.serialization-settings.hyperion"))
        .WithTypeFilter(new OwnTypes()))
{
    /// <summary>Akka calls this one for a serializer that has a section of settings.</summary>
    public WireSerializer(ExtendedActorSystem system, Config _)
        : this(system)
    {
    }

    public override byte[] ToBinary(object obj) => base.ToBinary(obj is LeaseComputed result
        ? new PackedResult(result with { Rows = [] }, MemoryMarshal.AsBytes(result.Rows.AsSpan()).ToArray())
        : obj);

    public override object FromBinary(byte[] bytes, Type type)
    {
        object message = base.FromBinary(bytes, type);
        return message is PackedResult packed ? packed.Head with { Rows = MemoryMarshal.Cast<byte, double>(packed.Rows).ToArray() }
            : OwnTypes.Holds(message.GetType().FullName!) ? message
            : throw new System.Runtime.Serialization.SerializationException($"{message.GetType()} is no message of hcf.");
    }

    /// <summary>Hyperion would box each double of an array, and copies bytes in one step.</summary>
    private sealed record PackedResult(LeaseComputed Head, byte[] Rows);

    private sealed class OwnTypes : ITypeFilter
    {
        private static readonly FrozenSet<string> Names = new[]
        {
            typeof(WorkWanted), typeof(Lease), typeof(LeaseQuery), typeof(LeaseComputed), typeof(PackedResult), typeof(LeaseFailed),
            typeof(NodeHello), typeof(NodeBuild), typeof(NodeRefused), typeof(NodeAdmitted), typeof(NodeBeat), typeof(BeatHeard),
            typeof(NodeLeaving), typeof(NodeDismissed), typeof(ForwardedEvent),
        }.Select(type => type.FullName!).ToFrozenSet(StringComparer.Ordinal);

        private static readonly string Assembly = typeof(OwnTypes).Assembly.GetName().Name!;

        public static bool Holds(string fullName) => Names.Contains(fullName);

        // The name has a version when a message is sent, and none when it arrives.
        public bool IsAllowed(string typeName) =>
            typeName.Split(',', StringSplitOptions.TrimEntries) is [string type, string assembly, ..]
            && assembly == Assembly && Holds(type);
    }
}
