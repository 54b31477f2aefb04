using System.Globalization;
using Hcf.Studies;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Display;

namespace Hcf.Dashboard;

/// <param name="Number">Counts the events from 1, in the order of their arrival.</param>
internal sealed record LogLine(long Number, DateTimeOffset Time, LogEventLevel Level, string Node, string Message);

/// <summary>The latest log events. Warnings and errors have room of their own, so that progress never pushes them out.</summary>
internal sealed class LogTail : ILogEventSink
{
    public const int Room = 200;

    private const int LongestMessage = 400;
    private static readonly MessageTemplateTextFormatter Formatter = new("{Message:lj}", CultureInfo.InvariantCulture);

    private readonly Lock _lock = new();
    private readonly Queue<LogLine> _routine = new();
    private readonly Queue<LogLine> _trouble = new();
    private long _count;

    public void Emit(LogEvent logEvent)
    {
        using StringWriter writer = new(CultureInfo.InvariantCulture);
        Formatter.Format(logEvent, writer);
        string text = $"{writer} {logEvent.Exception?.Message}".TrimEnd();
        string message = Wording.Printable(text.Length > LongestMessage ? $"{text[..LongestMessage]}…" : text);
        string node = (logEvent.Properties.GetValueOrDefault("Node") as ScalarValue)?.Value as string ?? "";
        Queue<LogLine> lines = logEvent.Level >= LogEventLevel.Warning ? _trouble : _routine;
        lock (_lock)
        {
            lines.Enqueue(new LogLine(++_count, logEvent.Timestamp, logEvent.Level, node, message));
            if (lines.Count > Room)
            {
                lines.Dequeue();
            }
        }
    }

    public LogLine[] After(long number)
    {
        lock (_lock)
        {
            return [.. _routine.Concat(_trouble).Where(line => line.Number > number).OrderBy(line => line.Number)];
        }
    }
}
