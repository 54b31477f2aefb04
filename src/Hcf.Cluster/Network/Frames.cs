using System.Buffers;
using System.Buffers.Binary;

namespace Hcf.Cluster;

/// <summary>Reads and writes messages on a stream. Each message follows its length, which has four little-endian bytes.</summary>
internal static class Frames
{
    public static async ValueTask WriteAsync(Stream stream, ReadOnlyMemory<byte> message, CancellationToken cancel)
    {
        // The frame is written in one call, so that a short message is one packet.
        byte[] frame = ArrayPool<byte>.Shared.Rent(sizeof(int) + message.Length);
        BinaryPrimitives.WriteInt32LittleEndian(frame, message.Length);
        message.CopyTo(frame.AsMemory(sizeof(int)));
        await stream.WriteAsync(frame.AsMemory(0, sizeof(int) + message.Length), cancel);
        ArrayPool<byte>.Shared.Return(frame);
    }

    /// <exception cref="IOException">The stream ended.</exception>
    /// <exception cref="InvalidDataException">The message is longer than the limit.</exception>
    public static async ValueTask<byte[]> ReadAsync(Stream stream, long longest, CancellationToken cancel)
    {
        byte[] head = new byte[sizeof(int)];
        await stream.ReadExactlyAsync(head, cancel);
        uint length = BinaryPrimitives.ReadUInt32LittleEndian(head);
        byte[] message = length <= longest ? new byte[length] : throw new InvalidDataException($"A frame has {length} bytes.");
        await stream.ReadExactlyAsync(message, cancel);
        return message;
    }
}
