using System.CommandLine;
using System.Globalization;
using Hcf.Cli.Terminal;
using Hcf.Cluster;
using Hcf.Studies;
using Serilog;
using Serilog.Events;
using Serilog.Formatting;
using Serilog.Formatting.Compact;
using Serilog.Formatting.Display;

namespace Hcf.Cli.Logging;

/// <summary>The options that say where a command's log events go, and in what form.</summary>
internal sealed class LogOptions
{
    private static readonly string[] Levels = ["debug", "information", "warning", "error"];
    private static readonly string[] Formats = ["text", "json"];

    private readonly Option<string> _level = new("--log-level")
    {
        Description = "The least level that is logged: debug, information, warning or error. Default: information.",
        HelpName = "LEVEL",
    };

    private readonly Option<string> _format = new("--log-format")
    {
        Description = "The log on standard error: text, or json for one event a line. Default: text.",
        HelpName = "FORMAT",
    };

    private readonly Option<string> _seq = new("--seq")
    {
        Description = "Also sends the log to this Seq server, with the key in HCF_SEQ_API_KEY if it needs one.",
        HelpName = "URL",
    };

    public LogOptions(Command command)
    {
        command.Add(_level);
        command.Add(_format);
        command.Add(_seq);
    }

    public static RunLog Start(string run) => Start(run, null, false, null);

    /// <param name="run">The identity that each event carries, unless it names a run of its own.</param>
    public RunLog Start(ParseResult line, string run) => Start(
        run,
        Choose(line, _level, Levels) is { } level ? Enum.Parse<LogEventLevel>(level, ignoreCase: true) : null,
        Choose(line, _format, Formats) == "json",
        line.GetValue(_seq));

    private static RunLog Start(string run, LogEventLevel? asked, bool json, string? seq)
    {
        // A terminal shows a progress bar and a table, so only what needs attention is put between them.
        bool quiet = ErrorTerminal.IsPresent && !json && asked is null;
        string template = quiet ? "{Level}: " : "{Timestamp:HH':'mm':'ss} {Level:u3} ";
        ITextFormatter formatter = json
            ? new CompactJsonFormatter()
            : new MessageTemplateTextFormatter(template + "{Message:lj}{NewLine}{Exception}", CultureInfo.InvariantCulture);
        LoggerConfiguration sinks = new LoggerConfiguration()
            .MinimumLevel.Is(asked ?? LogEventLevel.Information)
            .Enrich.WithProperty("Run", run)
            .Enrich.WithProperty("Node", ClusterNode.Name)
            .WriteTo.Sink(new StandardErrorSink(formatter), quiet ? LogEventLevel.Warning : LogEventLevel.Verbose);
        return new RunLog(seq is null ? sinks : sinks.WriteTo.Seq(seq, formatProvider: CultureInfo.InvariantCulture));
    }

    private static string? Choose(ParseResult line, Option<string> option, string[] words) => line.GetValue(option) is { } text
        ? Array.Find(words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw new BadInputException($"{option.Name} must be {Wording.Either(words)}, not {Wording.Quote(text)}.")
        : null;
}
