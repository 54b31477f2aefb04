using Google.Protobuf;

namespace Hcf.Cluster;

/// <summary>Akka's first message on a connection. Only it tells which node has called, since nodes may share a host or a NAT.</summary>
internal static class Introduction
{
    // The numbers of the fields in Akka.Remote's WireFormats.proto, whose classes are not public.
    private const int Instruction = 2;
    private const int HandshakeInfo = 2;
    private const int Origin = 1;
    private const int Hostname = 2;
    private const int Port = 3;

    /// <summary>What the sender calls itself; null if this is another kind of message.</summary>
    public static HostPort? SenderOf(byte[] message)
    {
        try
        {
            byte[] origin = Nested(Nested(Nested(message, Instruction), HandshakeInfo), Origin);
            return Field(origin, Hostname, input => input.ReadString()) is { } host
                ? new HostPort(host.Trim('[', ']'), Field(origin, Port, input => input.ReadInt32()))
                : null;
        }
        catch (InvalidProtocolBufferException)
        {
            return null;
        }
    }

    private static byte[] Nested(byte[] message, int number) => Field(message, number, input => input.ReadBytes().ToByteArray()) ?? [];

    private static T? Field<T>(byte[] message, int number, Func<CodedInputStream, T> read)
    {
        using CodedInputStream input = new(message);
        for (uint tag; (tag = input.ReadTag()) != 0; input.SkipLastField())
        {
            if (WireFormat.GetTagFieldNumber(tag) == number)
            {
                return read(input);
            }
        }

        return default;
    }
}
