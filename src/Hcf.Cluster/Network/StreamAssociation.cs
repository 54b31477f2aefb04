using System.Diagnostics;
using System.Threading.Channels;
using Akka.Actor;
using Akka.Remote.Transport;
using Google.Protobuf;

namespace Hcf.Cluster;

/// <summary>Carries Akka's messages over one open connection.</summary>
internal sealed class StreamAssociation(Address local, Address remote, ConnectionFailures failures) : AssociationHandle(local, remote)
{
    /// <summary>The number of bytes that Akka may add to a message of the largest size.</summary>
    private const int EnvelopeBytes = 64;

    /// <summary>The time allowed for the last messages when the connection closes. A frozen peer would never read them.</summary>
    private static readonly TimeSpan Linger = TimeSpan.FromSeconds(1);

    private readonly Channel<ByteString> _outgoing = Channel.CreateUnbounded<ByteString>(new() { SingleReader = true });
    private readonly TaskCompletionSource _closing = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile HostPort? _peer;
    private long _lastReceived;

    /// <summary>The node at the other end. It is null until that node identifies itself, and while the connection closes.</summary>
    public HostPort? Peer => _closing.Task.IsCompleted ? null : _peer;

    /// <summary>The time since the peer's last message.</summary>
    public double QuietSeconds => Stopwatch.GetElapsedTime(Volatile.Read(ref _lastReceived)).TotalSeconds;

    public override bool Write(ByteString payload) => _outgoing.Writer.TryWrite(payload);

    [Obsolete("Akka calls this overload. Other callers should give a reason.")]
    public override void Disassociate() => Close();

    /// <summary>Moves messages both ways until either side closes, and then closes the stream.</summary>
    public async Task RunAsync(Stream stream, long longest, CancellationToken shutdown)
    {
        await using (stream)
        await using (shutdown.Register(Close))
        {
            using CancellationTokenSource abort = new();
            Task sending = SendAsync(stream, abort.Token);
            Task receiving = ReceiveAsync(stream, longest + EnvelopeBytes, abort.Token);
            await Task.WhenAny(sending, receiving, _closing.Task);
            Close();

            // The peer closes after it has read everything. Closing first with unread data could discard this side's last messages.
            abort.CancelAfter(Linger);
            await Task.WhenAll(sending, receiving).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private void Close()
    {
        _outgoing.Writer.TryComplete();
        _closing.TrySetResult();
    }

    // Only the first failure is a cause. A later failure, or one after either side has begun to close, is not recorded.
    private void Fail(Exception failure)
    {
        if (_outgoing.Writer.TryComplete())
        {
            failures.Note(_peer, failure);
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

    // An empty frame marks the end of the peer's messages.
    private async Task ReceiveAsync(Stream stream, long longest, CancellationToken abort)
    {
        IHandleEventListener akka = await ReadHandlerSource.Task.WaitAsync(abort);
        try
        {
            while (await Frames.ReadAsync(stream, longest, abort) is { Length: > 0 } message)
            {
                Volatile.Write(ref _lastReceived, Stopwatch.GetTimestamp());
                if (_peer is null && AkkaHandshake.SenderOf(message) is { } peer)
                {
                    _peer = peer;
                    failures.Clear(peer);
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
