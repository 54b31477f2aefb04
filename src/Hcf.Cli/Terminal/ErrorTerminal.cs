using Spectre.Console;

namespace Hcf.Cli.Terminal;

/// <summary>Standard error, where lines of the log share the screen with the progress bar.</summary>
internal static class ErrorTerminal
{
    private static volatile IAnsiConsole? _drawing;

    /// <summary>Whether it is a terminal that can redraw a line.</summary>
    public static bool IsPresent { get; } = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public static void WriteLine(string line)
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

    /// <summary>Lends the terminal to a live display.</summary>
    public static async Task DrawAsync(Func<IAnsiConsole, Task> draw)
    {
        // Spectre would judge by standard input and output, which may be pipes.
        _drawing = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Console.Error),
            Ansi = AnsiSupport.Yes,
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
}
