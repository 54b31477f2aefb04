using Serilog.Core;
using Serilog.Events;

namespace Hcf.Cluster;

/// <summary>Sends a worker node's log events to its coordinator, a few for each beat, and counts the rest. Nobody who logs waits.</summary>
internal sealed class LogOutbox : ILogEventSink
{
    /// <summary>The most events between two beats, and so in one second.</summary>
    public const int Allowance = 10;

    private volatile Action<ForwardedEvent>? _send;
    private int _sinceBeat;

    /// <summary>Events from before this stay in the node's own log.</summary>
    public void Open(Action<ForwardedEvent> send) => _send = send;

    public void Emit(LogEvent logEvent)
    {
        if (_send is { } send && Interlocked.Increment(ref _sinceBeat) <= Allowance)
        {
            send(ForwardedEvent.Of(logEvent));
        }
    }

    /// <summary>Renews the allowance, and returns how many events were beyond it.</summary>
    public int Renew() => Math.Max(0, Interlocked.Exchange(ref _sinceBeat, 0) - Allowance);
}
