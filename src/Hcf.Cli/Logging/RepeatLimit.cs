using Serilog.Core;
using Serilog.Events;
using Serilog.Parsing;

namespace Hcf.Cli.Logging;

/// <summary>Passes on a limited number of warnings or errors of each kind per minute, and then reports how many it omitted.</summary>
/// <remarks>Events are of one kind if they have the same level, message template, source, run and node.</remarks>
internal sealed class RepeatLimit(ILogEventSink next, TimeProvider time) : ILogEventSink
{
    public const int Allowed = 20;
    public const int MostKinds = 200;
    public static readonly TimeSpan Window = TimeSpan.FromMinutes(1);

    private readonly Dictionary<string, Tally> _kinds = [];
    private long _opened = time.GetTimestamp();

    public void Emit(LogEvent logEvent)
    {
        if (time.GetElapsedTime(_opened) >= Window)
        {
            Flush();
        }

        // Notices are never omitted. They share one template, but each occurs only once, and the last may be the most important.
        if (logEvent.Level < LogEventLevel.Warning || logEvent.Properties.ContainsKey("Notice") || Admit(logEvent))
        {
            next.Emit(logEvent);
        }
    }

    /// <summary>Reports the omitted events, and starts a new window.</summary>
    public void Flush()
    {
        Tally[] tallies;
        lock (_kinds)
        {
            tallies = [.. _kinds.Values];
            _opened = time.GetTimestamp();
            _kinds.Clear();
        }

        foreach (Tally tally in Array.FindAll(tallies, tally => tally.Count > Allowed))
        {
            next.Emit(Summary(tally.Last!, tally.Count - Allowed));
        }
    }

    private static LogEvent Summary(LogEvent last, long count) => new(
        last.Timestamp,
        last.Level,
        exception: null,
        new MessageTemplateParser().Parse("Left out {Repeats} more like this: {Repeated}"),
        [
            .. last.Properties.Where(each => each.Key is "Run" or "Node").Select(each => new LogEventProperty(each.Key, each.Value)),
            new(EventNames.Property, new ScalarValue("RepeatsLeftOut")),
            new("Repeats", new ScalarValue(count)),
            new("Repeated", new ScalarValue(TextLine.MessageOf(last))),
        ]);

    private bool Admit(LogEvent logEvent)
    {
        string kind = $"{logEvent.Level} {logEvent.Properties.GetValueOrDefault("Node")} {logEvent.Properties.GetValueOrDefault("Run")} "
            + $"{logEvent.Properties.GetValueOrDefault("SourceContext")} {logEvent.MessageTemplate.Text}";
        lock (_kinds)
        {
            // A library that writes values into its template creates a new kind each time. So all kinds beyond the limit count as one.
            kind = _kinds.Count < MostKinds || _kinds.ContainsKey(kind) ? kind : "";
            _kinds.TryAdd(kind, new Tally());
            Tally tally = _kinds[kind];
            tally.Last = logEvent;
            return ++tally.Count <= Allowed;
        }
    }

    private sealed class Tally
    {
        public long Count { get; set; }

        public LogEvent? Last { get; set; }
    }
}
