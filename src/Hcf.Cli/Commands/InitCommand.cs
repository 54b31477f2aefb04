using System.CommandLine;

namespace Hcf.Cli.Commands;

/// <summary><c>hcf init</c>.</summary>
internal static class InitCommand
{
    public static Command Create() => new("init", "Prints a commented study to start from.");
}
