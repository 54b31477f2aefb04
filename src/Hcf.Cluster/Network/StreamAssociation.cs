using System.Diagnostics;
using System.Threading.Channels;
using Akka.Actor;
using Akka.Remote.Transport;
using Google.Protobuf;

namespace Hcf.Cluster;

/// <summary>Carries Akka's messages over one open connection.</summary>
internal sealed class StreamAssociation(Address local, Address remote, ConnectionFailures breaks) : AssociationHandle(local, remote)
{
    /// <summary>Akka wraps a message of the largest size in a few more bytes.</summary>
    private const int Wrapping = 64;

    /// <summary>How long the last messages may take once the connection is to close. A frozen peer would never take them.</summary>
    private static readonly TimeSpan Linger = TimeSpan.FromSeconds(1);

    private readonly Channel<ByteString> _outgoing = Channel.CreateUnbounded<ByteString>(new() { SingleReader = true });
    private readonly TaskCompletionSource _closing = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile HostPort? _peer;
    private long _heard;

    /// <summary>Who is at the other end; null until it has said so, and once the connection is closing.</summary>
    public HostPort? Peer => _closing.Task.IsCompleted ? null : _peer;

    /// <summary>Since its last message.</summary>
    public double QuietSeconds => Stopwatch.GetElapsedTime(Volatile.Read(ref _heard)).TotalSeconds;

    public override bool Write(ByteString payload) => _outgoing.Writer.TryWrite(payload);

    [Obsolete("Akka calls this one, and asks others to give a reason.")]
    public override void Disassociate() => Close();

    /// <summary>Moves messages both ways until either side closes, and then closes the stream.</summary>
    public async Task RunAsync(Stream stream, long longest, CancellationToken shutdown)
    {
        await using (stream)
        await using (shutdown.Register(Close))
        {
            using CancellationTokenSource abort = new();
            Task sending = SendAsync(stream, abort.Token);
            Task receiving = ReceiveAsync(stream, longest + Wrapping, abort.Token);
            await Task.WhenAny(sending, receiving, _closing.Task);
            Close();

            // The other side hangs up once it has read all. Closing first, with its messages unread, could discard this side's last.
            abort.CancelAfter(Linger);
            await Task.WhenAll(sending, receiving).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private void Close()
    {
        _outgoing.Writer.TryComplete();
        _closing.TrySetResult();
    }

    // What fails after the first failure, or after either side has begun to close, is a consequence and no cause.
    private void Fail(Exception failure)
    {
        if (_outgoing.Writer.TryComplete())
        {
            breaks.Note(_peer, failure);
        }
    }

    private async Task SendAsync(Stream stream, CancellationToken abort)
    {
        try
        {
            await foreach (ByteString payload in _outgoing.Reader.ReadAllAsync(abort))
            {
                await Frames.WriteAsync(stream, payload.Memory, abort);
            }

            await Frames.WriteAsync(stream, ReadOnlyMemory<byte>.Empty, abort);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            Fail(failure);
        }
    }

    // An empty frame is the other side's last.
    private async Task ReceiveAsync(Stream stream, long longest, CancellationToken abort)
    {
        IHandleEventListener akka = await ReadHandlerSource.Task.WaitAsync(abort);
        try
        {
            while (await Frames.ReadAsync(stream, longest, abort) is { Length: > 0 } message)
            {
                Volatile.Write(ref _heard, Stopwatch.GetTimestamp());
                if (_peer is null && Introduction.SenderOf(message) is { } peer)
                {
                    breaks.Mend(_peer = peer);
                }

                akka.Notify(new InboundPayload(UnsafeByteOperations.UnsafeWrap(message)));
            }
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            Fail(failure);
        }
        finally
        {
            akka.Notify(new Disassociated(DisassociateInfo.Unknown));
        }
    }
}
