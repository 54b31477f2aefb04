using System.Buffers.Binary;
using Google.Protobuf;

namespace Hcf.Cluster;

/// <summary>The first frame each way of an Akka.Remote connection, in which a system gives its name, its address and its identity.</summary>
/// <remarks>Akka keeps its own classes for it internal. The field numbers are those of its WireFormats.proto.</remarks>
internal sealed record AkkaGreeting(string System, HostPort Address, long Incarnation)
{
    private const int LongestFrame = 4096;
    private const int Associate = 1;

    /// <summary>Greets as a system that cannot be called back, and returns the answer.</summary>
    /// <exception cref="IOException">The other side closed the connection.</exception>
    /// <exception cref="InvalidDataException">It answered something else.</exception>
    public static async Task<AkkaGreeting> ExchangeAsync(Stream stream, bool isTls, CancellationToken cancel)
    {
        ByteString origin = Message((1, "visitor"), (2, "127.0.0.1"), (3, 0), (4, isTls ? "akka.ssl.tcp" : "akka.tcp"));
        ByteString greeting = Message((2, Message((1, Associate), (2, Message((1, origin))))));
        byte[] length = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(length, greeting.Length);
        await stream.WriteAsync((byte[])[.. length, .. greeting], cancel);

        await stream.ReadExactlyAsync(length, cancel);
        byte[] frame = BinaryPrimitives.ReadInt32LittleEndian(length) is > 0 and <= LongestFrame and int size
            ? new byte[size]
            : throw new InvalidDataException();
        await stream.ReadExactlyAsync(frame, cancel);
        return Read(frame);
    }

    /// <exception cref="InvalidDataException">It is no greeting.</exception>
    public static AkkaGreeting Read(byte[] frame)
    {
        try
        {
            byte[] handshake = Nested(Nested(frame, 2), 2);
            byte[] origin = Nested(handshake, 1);
            HostPort address = new(Find(origin, 2).ReadString().Trim('[', ']'), Find(origin, 3).ReadInt32());
            return new AkkaGreeting(Find(origin, 1).ReadString(), address, Find(handshake, 2).ReadSFixed64());
        }
        catch (Exception malformed) when (malformed is InvalidProtocolBufferException or InvalidOperationException)
        {
            throw new InvalidDataException(malformed.Message, malformed);
        }
    }

    private static byte[] Nested(byte[] message, int field) => Find(message, field).ReadBytes().ToByteArray();

    private static CodedInputStream Find(byte[] message, int field)
    {
        CodedInputStream input = new(message);
        for (uint tag; (tag = input.ReadTag()) != 0; input.SkipLastField())
        {
            if (WireFormat.GetTagFieldNumber(tag) == field)
            {
                return input;
            }
        }

        throw new InvalidDataException();
    }

    private static ByteString Message(params (int Field, object Value)[] fields)
    {
        using MemoryStream bytes = new();
        using (CodedOutputStream output = new(bytes, leaveOpen: true))
        {
            foreach ((int field, object value) in fields)
            {
                output.WriteTag(field, value is int ? WireFormat.WireType.Varint : WireFormat.WireType.LengthDelimited);
                if (value is int number)
                {
                    output.WriteInt32(number);
                }
                else
                {
                    output.WriteBytes(value as ByteString ?? ByteString.CopyFromUtf8((string)value));
                }
            }
        }

        return ByteString.CopyFrom(bytes.ToArray());
    }
}
