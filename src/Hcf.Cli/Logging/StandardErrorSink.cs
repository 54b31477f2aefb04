using System.Globalization;
using Hcf.Cli.Terminal;
using Hcf.Studies;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting;

namespace Hcf.Cli.Logging;

/// <summary>Writes log events to standard error, above the progress bar if there is one, and without control characters.</summary>
internal sealed class StandardErrorSink(ITextFormatter formatter, Func<LogEvent, bool> isShown) : ILogEventSink
{
    public void Emit(LogEvent logEvent)
    {
        if (!isShown(logEvent))
        {
            return;
        }

        using StringWriter text = new(CultureInfo.InvariantCulture);
        formatter.Format(logEvent, text);
        foreach (string line in text.ToString().TrimEnd().Split(Environment.NewLine))
        {
            ErrorTerminal.WriteLogLine(Wording.Printable(line));
        }
    }
}
