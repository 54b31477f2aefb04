using Google.Protobuf;

namespace Hcf.Cluster;

/// <summary>Reads Akka's first message on a connection. Only it identifies the client, as nodes may share a host or a NAT.</summary>
internal static class AkkaHandshake
{
    // The numbers of the fields in Akka.Remote's WireFormats.proto, whose classes are not public.
    private const int Instruction = 2;
    private const int HandshakeInfo = 2;
    private const int Origin = 1;
    private const int Hostname = 2;
    private const int Port = 3;

    /// <summary>The address that the sender advertises, or null if the message is of another kind.</summary>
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
