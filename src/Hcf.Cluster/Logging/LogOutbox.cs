using Serilog.Core;
using Serilog.Events;

namespace Hcf.Cluster;

/// <summary>Forwards a few of a worker node's log events per heartbeat to its coordinator, and counts the rest. It never blocks.</summary>
internal sealed class LogOutbox : ILogEventSink
{
    /// <summary>The largest number of events between two heartbeats, which are one second apart.</summary>
    public const int MostPerHeartbeat = 10;

    private volatile Action<ForwardedEvent>? _send;
    private int _sinceBeat;

    /// <summary>Starts forwarding. Earlier events stay only in the node's own log.</summary>
    public void Open(Action<ForwardedEvent> send) => _send = send;

    public void Emit(LogEvent logEvent)
    {
        if (_send is { } send && Interlocked.Increment(ref _sinceBeat) <= MostPerHeartbeat)
        {
            send(ForwardedEvent.Of(logEvent));
        }
    }

    /// <summary>Starts a new heartbeat interval, and returns how many events exceeded the limit in the last one.</summary>
    public int Renew() => Math.Max(0, Interlocked.Exchange(ref _sinceBeat, 0) - MostPerHeartbeat);
}
