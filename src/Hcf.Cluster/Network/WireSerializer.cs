using System.Collections.Frozen;
using System.Runtime.InteropServices;
using Akka.Actor;
using Akka.Configuration;
using Akka.Serialization;
using Hyperion;

namespace Hcf.Cluster;

/// <summary>Hyperion, restricted to hcf's own message types. Neither of Akka's two settings for a list of allowed types works.</summary>
internal sealed class WireSerializer(ExtendedActorSystem system) : HyperionSerializer(
    system,
    HyperionSerializerSettings.Create(DefaultConfiguration().GetConfig("akka.actor.serialization-settings.hyperion"))
        .WithTypeFilter(new OwnTypes()))
{
    /// <summary>Akka calls this constructor if the serializer has a section in the settings.</summary>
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
            : throw new System.Runtime.Serialization.SerializationException($"{message.GetType()} is not a message of hcf.");
    }

    /// <summary>A result with its rows as bytes. Hyperion boxes each double of an array, but copies a byte array in one step.</summary>
    private sealed record PackedResult(LeaseComputed Head, byte[] Rows);

    private sealed class OwnTypes : ITypeFilter
    {
        private static readonly FrozenSet<string> Names = new[]
        {
            typeof(WorkWanted), typeof(Lease), typeof(LeaseQuery), typeof(LeaseComputed), typeof(PackedResult), typeof(LeaseFailed),
            typeof(NodeHello), typeof(NodeBuild), typeof(NodeRefused), typeof(NodeAdmitted), typeof(NodeBeat), typeof(BeatHeard),
            typeof(NodeLeaving), typeof(NodeDismissed), typeof(ForwardedEvent), typeof(RuleFailed),
        }.Select(type => type.FullName!).ToFrozenSet(StringComparer.Ordinal);

        private static readonly string Assembly = typeof(OwnTypes).Assembly.GetName().Name!;

        public static bool Holds(string fullName) => Names.Contains(fullName);

        // The name has a version when a message is sent, and none when it arrives.
        public bool IsAllowed(string typeName) =>
            typeName.Split(',', StringSplitOptions.TrimEntries) is [string type, string assembly, ..]
            && assembly == Assembly && Holds(type);
    }
}
