using System.CommandLine;

namespace Hcf.Cli.Commands;

/// <summary><c>hcf eval</c>.</summary>
internal static class EvalCommand
{
    public static Command Create() => new("eval", "Evaluates one given network and prints JSON.");
}
