using System.CommandLine;
using Hcf.Studies;

namespace Hcf.Cli.Arguments;

/// <summary>The STUDY argument of a command, with the options that change the study.</summary>
internal sealed class StudyArguments
{
    private readonly Argument<string> _study =
        new("STUDY") { Description = $"A TOML file, or {Wording.Either(BuiltInStudies.Names)}." };

    private readonly Option<string[]> _set = new("--set") { Description = "Changes one key. May be repeated.", HelpName = "KEY=VALUE" };

    // These two options are kept as text, so that the rules of the study keys validate them.
    private readonly Option<string> _epochs = new("--epochs") { Description = "The number of epochs of each case.", HelpName = "N" };
    private readonly Option<string> _seed = new("--seed") { Description = "The seed of all random streams.", HelpName = "N" };

    public StudyArguments(Command command)
    {
        command.Add(_study);
        command.Add(_set);
        command.Add(_epochs);
        command.Add(_seed);
    }

    /// <summary>The file or built-in name.</summary>
    public string Source(ParseResult line) => line.GetRequiredValue(_study);

    /// <summary>Every change as KEY=VALUE, with --epochs and --seed last.</summary>
    public IReadOnlyList<string> Sets(ParseResult line) =>
    [
        .. line.GetValue(_set) ?? [],
        .. line.GetValue(_epochs) is { } epochs ? [$"epochs={epochs}"] : Array.Empty<string>(),
        .. line.GetValue(_seed) is { } seed ? [$"seed={seed}"] : Array.Empty<string>(),
    ];
}
