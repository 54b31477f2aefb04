namespace Hcf.EndToEnd.Tests;

/// <summary>Runs <c>hcf</c> with all three streams on a pseudo-terminal.</summary>
internal static class Screen
{
    /// <param name="typed">The line that waits for the program to read it.</param>
    /// <returns>The exit code, and all that the terminal got.</returns>
    public static (int ExitCode, string Printed) Run(string typed, params string[] arguments)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Only Linux's script takes these options.");
        string command = $"'{string.Join("' '", [.. HcfProcess.Program(), .. arguments])}'";
        return ExternalTool.Run(
            ExternalTool.Find("script", "bsdutils"), ["--quiet", "--return", "--command", command, "/dev/null"], typed + "\n");
    }
}
