using System.Globalization;
using Hcf.Studies;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Display;

namespace Hcf.Dashboard;

/// <param name="Number">Counts the events from 1, in the order of their arrival.</param>
/// <param name="Event">Its name, such as Progress.</param>
internal sealed record LogLine(long Number, DateTimeOffset Time, LogEventLevel Level, string Node, string Event, string Message);

/// <summary>The latest log events. Progress, trouble and the rest each have room of their own, so that none pushes out another.</summary>
internal sealed class LogTail : ILogEventSink
{
    /// <summary>The rest has room for the start and the end of 10,000 cases.</summary>
    public const int ProgressRoom = 200, TroubleRoom = 2000, RoutineRoom = 25_000;

    private const int LongestMessage = 2000;
    private static readonly MessageTemplateTextFormatter Formatter = new("{Message:lj}", CultureInfo.InvariantCulture);

    private readonly Lock _lock = new();
    private readonly Queue<LogLine> _progress = new(), _trouble = new(), _routine = new();
    private long _count;
    private long _dropped;

    /// <summary>The events that it no longer has, without those of progress.</summary>
    public long Dropped => Interlocked.Read(ref _dropped);

    public void Emit(LogEvent logEvent)
    {
        using StringWriter writer = new(CultureInfo.InvariantCulture);
        Formatter.Format(logEvent, writer);
        string text = $"{writer} {logEvent.Exception?.Message}".TrimEnd();
        string message = Wording.Printable(text.Length > LongestMessage ? $"{text[..LongestMessage]}…" : text);
        string TextOf(string property) => (logEvent.Properties.GetValueOrDefault(property) as ScalarValue)?.Value as string ?? "";
        (Queue<LogLine> lines, int room) = logEvent.Level >= LogEventLevel.Warning ? (_trouble, TroubleRoom)
            : TextOf("Event") == "Progress" ? (_progress, ProgressRoom) : (_routine, RoutineRoom);
        lock (_lock)
        {
            lines.Enqueue(new LogLine(++_count, logEvent.Timestamp, logEvent.Level, TextOf("Node"), TextOf("Event"), message));
            if (lines.Count > room)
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
                : [.. _routine.Concat(_trouble).Concat(_progress).Where(line => line.Number > number).OrderBy(line => line.Number)];
        }
    }
}
