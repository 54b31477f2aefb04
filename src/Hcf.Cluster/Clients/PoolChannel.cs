using System.Runtime.InteropServices;
using Hcf.Results;

namespace Hcf.Cluster;

/// <summary>One side of the connection between a client and a pool.</summary>
/// <remarks>Every fault of the connection is a <see cref="PoolConnectionException"/>, so that it differs from a fault of a disk.</remarks>
/// <param name="peer">The other side, as the subject of a message.</param>
/// <param name="longestMessage">The largest JSON message that this side accepts, in bytes.</param>
internal sealed class PoolChannel(Stream stream, string peer, int longestMessage, CancellationToken stop) : IAsyncDisposable
{
    private const int ChunkBytes = 1 << 20;

    /// <summary>A range of copied rows has about 1 MB, unless one epoch has more.</summary>
    private const int LongestRows = 16_000_000;

    private const int RowsHead = 2 * sizeof(int);

    /// <summary>How long this side waits for each piece of data.</summary>
    public TimeSpan Patience { get; set; } = TimeSpan.FromMinutes(1);

    public Task WriteAsync<T>(T message) => WriteFrameAsync(PoolJson.Write(message));

    public async Task<T> ReadAsync<T>() => PoolJson.Read<T>(await ReadFrameAsync(longestMessage));

    /// <summary>Sends a number of bytes that the other side already knows.</summary>
    public async Task WriteBytesAsync(Stream source, long length)
    {
        byte[] chunk = new byte[Math.Min(length, ChunkBytes)];
        for (long left = length; left > 0; left -= chunk.Length)
        {
            Memory<byte> piece = chunk.AsMemory(0, (int)Math.Min(left, chunk.Length));
            await source.ReadExactlyAsync(piece, stop);
            await WriteFrameAsync(piece);
        }
    }

    public async Task ReadBytesAsync(Stream target, long length)
    {
        for (long left = length; left > 0;)
        {
            byte[] piece = await ReadFrameAsync((int)Math.Min(left, ChunkBytes));
            left -= piece.Length > 0 ? piece.Length : throw new InvalidDataException("The data ends early.");
            await target.WriteAsync(piece, stop);
        }
    }

    public async Task WriteRowsAsync(IEnumerable<EpochRows> all)
    {
        foreach (EpochRows rows in all)
        {
            byte[] frame = new byte[RowsHead + (sizeof(double) * rows.Rows.Length)];
            MemoryMarshal.AsBytes<int>([rows.Part, rows.First]).CopyTo(frame);
            MemoryMarshal.AsBytes(rows.Rows.AsSpan()).CopyTo(frame.AsSpan(RowsHead));
            await WriteFrameAsync(frame);
        }

        await WriteFrameAsync(default);
    }

    /// <summary>Returns null after the last rows.</summary>
    public async Task<EpochRows?> ReadRowsAsync() => await ReadFrameAsync(LongestRows) is { Length: > RowsHead } frame
        ? new(
            BitConverter.ToInt32(frame),
            BitConverter.ToInt32(frame, sizeof(int)),
            MemoryMarshal.Cast<byte, double>(frame.AsSpan(RowsHead)).ToArray())
        : null;

    public ValueTask DisposeAsync() => stream.DisposeAsync();

    private async Task WriteFrameAsync(ReadOnlyMemory<byte> frame) => await WithinPatienceAsync(async timeout =>
    {
        await Frames.WriteAsync(stream, frame, timeout);
        return true;
    });

    private Task<byte[]> ReadFrameAsync(int longest) => WithinPatienceAsync(timeout => Frames.ReadAsync(stream, longest, timeout));

    private async Task<T> WithinPatienceAsync<T>(Func<CancellationToken, ValueTask<T>> transfer)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(stop);
        timeout.CancelAfter(Patience);
        try
        {
            return await transfer(timeout.Token);
        }
        catch (Exception failure) when (failure is IOException or OperationCanceledException && !stop.IsCancellationRequested)
        {
            throw new PoolConnectionException(
                failure is IOException ? $"{peer} has closed the connection." : $"{peer} has been silent for {Patience.TotalSeconds} s.",
                failure);
        }
    }
}

/// <summary>The connection between a client and a pool has broken, or could not be opened.</summary>
internal sealed class PoolConnectionException(string message, Exception cause) : IOException(message, cause);
