using System.Text.Json.Nodes;
using Hcf.Cluster;
using Spectre.Console;

namespace Hcf.Cli.Terminal;

/// <summary>Standard error, where lines of the log share the screen with the progress bar.</summary>
internal static class ErrorTerminal
{
    private static volatile IAnsiConsole? _drawing;

    /// <summary>Whether a program reads standard error, and expects each line to be a JSON event.</summary>
    public static bool IsJson { get; set; }

    /// <summary>Whether standard error is an interactive terminal that can redraw a line.</summary>
    public static bool IsPresent => !IsJson && !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

    /// <summary>Writes a line for the user at every log level. The line does not reach the log file or Seq.</summary>
    public static void WriteLine(string line) => WriteLogLine(IsJson ? AsEvent(line) : line);

    /// <summary>Writes a line that is in the log's format already.</summary>
    public static void WriteLogLine(string line)
    {
        if (_drawing is { } console)
        {
            console.Write(new Text(line + "\n"));
        }
        else
        {
            Console.Error.WriteLine(line);
        }
    }

    /// <summary>Runs a live display on the terminal.</summary>
    public static async Task DrawAsync(Func<IAnsiConsole, Task> draw)
    {
        _drawing = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Console.Error),

            // Windows' classic console prints escape codes as text until Spectre's detection switches them on.
            // On other systems, the detection knows only a list of terminal names, and would disable the bar on all others.
            Ansi = OperatingSystem.IsWindows() ? AnsiSupport.Detect : AnsiSupport.Yes,

            // Spectre would decide from standard input and output, which may be pipes.
            Interactive = InteractionSupport.Yes,
        });
        try
        {
            await draw(_drawing);
        }
        finally
        {
            _drawing = null;
        }
    }

    private static string AsEvent(string line) =>
        new JsonObject { ["@t"] = DateTime.UtcNow, ["@m"] = line, ["Event"] = "Message", ["Node"] = ThisProcess.Name }.ToJsonString();
}
