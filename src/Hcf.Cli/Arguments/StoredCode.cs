using System.CommandLine;
using Hcf.Rules;

namespace Hcf.Cli.Arguments;

/// <summary>The option that lets a command run the code that a run's folder holds.</summary>
internal static class StoredCode
{
    public const string Flag = "--allow-code";

    public static Option<bool> Option() =>
        new(Flag) { Description = "Runs the folder's own rules where they are needed, with your rights." };

    /// <summary>Null unless the option is given. The runner ends its interpreters when the token is cancelled.</summary>
    public static RuleRunner? RunnerIfAllowed(this ParseResult line, Option<bool> option, CancellationToken cancel = default)
    {
        RuleRunner? runner = line.GetValue(option) ? new() : null;
        cancel.Register(() => runner?.Dispose());
        return runner;
    }
}
