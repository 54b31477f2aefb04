using System.Globalization;
using Hcf.Studies;
using Serilog.Events;
using Serilog.Formatting;
using Serilog.Formatting.Display;

namespace Hcf.Cli.Logging;

/// <summary>Formats an event as one line of text. The lines of an exception are indented, so that they cannot look like events.</summary>
/// <param name="brief">Omits the time, for a terminal that shows few events.</param>
/// <param name="pool">The identifier of a pool. A line about one of its runs then names that run.</param>
internal sealed class TextLine(bool brief, string? pool = null) : ITextFormatter
{
    private static readonly MessageTemplateTextFormatter Message = new("{Message:lj}", CultureInfo.InvariantCulture);

    private readonly MessageTemplateTextFormatter _head =
        new(brief ? "{Level}: " : "{Timestamp:HH':'mm':'ss} {Level:u3} ", CultureInfo.InvariantCulture);

    public static string MessageOf(LogEvent logEvent)
    {
        using StringWriter text = new(CultureInfo.InvariantCulture);
        Message.Format(logEvent, text);
        return text.ToString();
    }

    public void Format(LogEvent logEvent, TextWriter output)
    {
        _head.Format(logEvent, output);
        string message = MessageOf(logEvent);
        string run = EventNames.TextOf(logEvent, "Run");
        bool needsRun = pool is not null && run != pool && !message.Contains(run, StringComparison.Ordinal);
        output.WriteLine(Wording.Printable(needsRun ? $"{run}: {message}" : message));
        foreach (string line in logEvent.Exception?.ToString().Split(Environment.NewLine) ?? [])
        {
            output.WriteLine($"    {Wording.Printable(line)}");
        }
    }
}
