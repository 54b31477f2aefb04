using System.Globalization;
using Hcf.Cli.Terminal;
using Hcf.Cluster;
using Serilog;
using Serilog.Events;
using Serilog.Formatting.Display;

namespace Hcf.Cli.Logging;

/// <summary>Decides where a command's log events go, and in what form.</summary>
internal static class LogOptions
{
    /// <param name="run">The identity that each event carries.</param>
    public static RunLog Start(string run)
    {
        // A terminal shows a progress bar and a table, so only what needs attention is put between them.
        (string template, LogEventLevel least) = ErrorTerminal.IsPresent
            ? ("{Level}: {Message:lj}{NewLine}{Exception}", LogEventLevel.Warning)
            : ("{Timestamp:HH':'mm':'ss} {Level:u3} {Message:lj}{NewLine}{Exception}", LogEventLevel.Information);
        return new RunLog(new LoggerConfiguration()
            .MinimumLevel.Information()
            .Enrich.WithProperty("Run", run)
            .Enrich.WithProperty("Node", ClusterNode.Name)
            .WriteTo.Sink(new StandardErrorSink(new MessageTemplateTextFormatter(template, CultureInfo.InvariantCulture)), least));
    }
}
