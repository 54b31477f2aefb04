using Serilog.Core;
using Serilog.Events;

namespace Hcf.Cluster;

/// <summary>Holds a worker node's log events until its next beat. Those that do not fit are counted, so nobody who logs ever waits.</summary>
internal sealed class LogOutbox : ILogEventSink
{
    /// <summary>The most events of one beat, and so of one second.</summary>
    public const int Capacity = 10;

    private readonly List<LogEvent> _events = [];
    private int _dropped;

    public void Emit(LogEvent logEvent)
    {
        lock (_events)
        {
            if (_events.Count < Capacity)
            {
                _events.Add(logEvent);
            }
            else
            {
                _dropped++;
            }
        }
    }

    /// <summary>Empties it into a beat.</summary>
    public NodeBeat Take()
    {
        LogEvent[] events;
        int dropped;
        lock (_events)
        {
            (events, dropped, _dropped) = ([.. _events], _dropped, 0);
            _events.Clear();
        }

        return new NodeBeat([.. events.Select(ForwardedEvent.Of)], dropped);
    }
}
