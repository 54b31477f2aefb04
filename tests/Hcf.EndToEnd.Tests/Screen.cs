namespace Hcf.EndToEnd.Tests;

/// <summary>Runs <c>hcf</c> on a pseudo-terminal.</summary>
internal static class Screen
{
    /// <summary>Runs hcf to its end, with all three streams on the terminal.</summary>
    /// <param name="typed">The line that waits for the program to read it.</param>
    /// <returns>The exit code, and all that the terminal got.</returns>
    public static (int ExitCode, string Printed) Run(string typed, params string[] arguments)
    {
        string[] command = OnTerminal(ShellLine(arguments));
        return ExternalTool.Run(command[0], command[1..], typed + "\n");
    }

    /// <summary>Starts hcf with only standard error on the terminal. The process's output is what the terminal gets.</summary>
    /// <param name="terminal">The terminal's name, as TERM gives it.</param>
    public static HcfProcess StartBetweenPipes(string terminal, string[] arguments) => HcfProcess.StartCommand(
        OnTerminal($"true | {ShellLine(arguments)} | cat >/dev/null"), environment: new() { ["TERM"] = terminal });

    private static string ShellLine(string[] arguments) => $"'{string.Join("' '", [.. HcfProcess.Program(), .. arguments])}'";

    private static string[] OnTerminal(string shellLine)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Only Linux's script takes these options.");
        return [ExternalTool.Find("script", "bsdutils"), "--quiet", "--return", "--command", shellLine, "/dev/null"];
    }
}
