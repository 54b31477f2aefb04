using System.CommandLine;
using Hcf.Cli.Terminal;
using Hcf.Studies;
using Serilog.Events;
using Serilog.Formatting.Compact;

namespace Hcf.Cli.Logging;

/// <summary>The options that say where a command's log events go, and in what form.</summary>
internal sealed class LogOptions
{
    /// <summary>The value of the log property Run while a worker or a client is in no run.</summary>
    public const string NoRun = "none";

    private static readonly string[] Levels = ["debug", "information", "warning", "error"];
    private static readonly string[] Formats = ["text", "json"];

    private readonly Option<string> _level = new("--log-level")
    {
        Description = "The lowest level that is logged: debug, information, warning or error. Default: information.",
        HelpName = "LEVEL",
    };

    private readonly Option<string> _format = new("--log-format")
    {
        Description = "The log on standard error: text, or json for one event per line. Default: text.",
        HelpName = "FORMAT",
    };

    private readonly Option<string> _seq = new("--seq")
    {
        Description = $"Also sends the log to this Seq server, with the key in {SeqSink.KeyVariable} if it needs one.",
        HelpName = "URL",
    };

    private readonly LogEventLevel? _defaultLevel;

    /// <param name="defaultLevel">Used as if --log-level gave it. Without any level, a terminal shows only warnings and errors.</param>
    public LogOptions(Command command, LogEventLevel? defaultLevel = null)
    {
        _defaultLevel = defaultLevel;
        command.Add(_level);
        command.Add(_format);
        command.Add(_seq);
    }

    /// <summary>Whether the process has many runs. It then has no progress bar, and each line of text names its run.</summary>
    public bool IsPool { get; init; }

    /// <param name="run">The run identifier for each event that does not have its own.</param>
    /// <exception cref="BadInputException">An option has an invalid value.</exception>
    public RunLog Start(ParseResult line, string run)
    {
        LogEventLevel? level =
            Choose(line, _level, Levels) is { } word ? Enum.Parse<LogEventLevel>(word, ignoreCase: true) : _defaultLevel;
        bool json = Choose(line, _format, Formats) == "json";
        Uri? seq = line.GetValue(_seq) is { } url ? SeqSink.ParseUrl(url) : null;

        // A terminal shows a progress bar and a table, so only warnings and errors are printed between them.
        ErrorTerminal.IsJson = json;
        bool quiet = ErrorTerminal.IsPresent && level is null && !IsPool;
        RunLog log = new(run, level ?? LogEventLevel.Information);

        // In a pipe, a line for each case would make the results hard to find. The progress of all runs would hide a pool's other events.
        bool IsDetail(LogEvent each) => EventNames.IsOfOneCase(each) || (IsPool && EventNames.TextOf(each) == "Progress");
        bool IsShown(LogEvent each) => quiet ? each.Level >= LogEventLevel.Warning : json || level is not null || !IsDetail(each);
        log.Add(new StandardErrorSink(json ? new CompactJsonFormatter() : new TextLine(brief: quiet, IsPool ? run : null), IsShown));
        if (seq is not null)
        {
            SendToSeq(log, seq);
        }

        return log;
    }

    /// <summary>This is a separate method, so that Seq's client is loaded only when it is used.</summary>
    private static void SendToSeq(RunLog log, Uri url) => log.Add(new SeqSink(url, log.Logger));

    private static string? Choose(ParseResult line, Option<string> option, string[] words) => line.GetValue(option) is { } text
        ? Array.Find(words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw new BadInputException($"{option.Name} must be {Wording.Either(words)}, not {Wording.Quote(text)}.")
        : null;
}
