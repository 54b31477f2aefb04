using System.CommandLine;

namespace Hcf.Cli.Commands;

/// <summary><c>hcf check</c>.</summary>
internal static class CheckCommand
{
    public static Command Create() => new("check", "Validates a study, and prints its cases with what they will need.");
}
