using System.Globalization;
using Hcf.Studies;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Display;

namespace Hcf.Dashboard;

/// <param name="Number">The event's number in the order of arrival, starting at 1.</param>
/// <param name="Event">The event's name, such as Progress.</param>
internal sealed record LogLine(long Number, DateTimeOffset Time, LogEventLevel Level, string Node, string Event, string Message);

/// <summary>The latest log events, in three queues with separate limits: progress, warnings and errors, and other events.</summary>
internal sealed class LogTail : ILogEventSink
{
    /// <summary>The queue of other events is large enough for the start and the end of 10,000 cases.</summary>
    public const int ProgressLimit = 200, WarningLimit = 2000, OtherLimit = 25_000;

    private const int LongestMessage = 2000;
    private static readonly MessageTemplateTextFormatter Formatter = new("{Message:lj}", CultureInfo.InvariantCulture);

    private readonly Lock _lock = new();
    private readonly Queue<LogLine> _progress = new(), _warnings = new(), _others = new();
    private long _count;
    private long _dropped;

    /// <summary>The number of events that were discarded, not counting progress events.</summary>
    public long Dropped => Interlocked.Read(ref _dropped);

    public void Emit(LogEvent logEvent)
    {
        using StringWriter writer = new(CultureInfo.InvariantCulture);
        Formatter.Format(logEvent, writer);
        string text = $"{writer} {logEvent.Exception?.Message}".TrimEnd();
        string message = Wording.Printable(text.Length > LongestMessage ? $"{text[..LongestMessage]}…" : text);
        string TextOf(string property) => (logEvent.Properties.GetValueOrDefault(property) as ScalarValue)?.Value as string ?? "";
        (Queue<LogLine> lines, int limit) = logEvent.Level >= LogEventLevel.Warning ? (_warnings, WarningLimit)
            : TextOf("Event") == "Progress" ? (_progress, ProgressLimit) : (_others, OtherLimit);
        lock (_lock)
        {
            lines.Enqueue(new LogLine(++_count, logEvent.Timestamp, logEvent.Level, TextOf("Node"), TextOf("Event"), message));
            if (lines.Count > limit)
            {
                lines.Dequeue();
                _dropped += lines == _progress ? 0 : 1;
            }
        }
    }

    public LogLine[] After(long number)
    {
        lock (_lock)
        {
            return number >= _count ? []
                : [.. _others.Concat(_warnings).Concat(_progress).Where(line => line.Number > number).OrderBy(line => line.Number)];
        }
    }
}
