using System.CommandLine;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cli.Commands;

internal static class InitCommand
{
    public static Command Create()
    {
        Argument<string> study = new("STUDY")
        {
            Description = $"What to start from: {Wording.Either([.. BuiltInStudies.Names, "a TOML file"])}.",
            DefaultValueFactory = _ => Case.DefaultPreset,
        };
        Command command = new("init", "Prints a commented study to start from.") { study };
        command.SetAction(line =>
            Console.Out.Write(StudyText.Commented(AskedColumns.Check(StudyLoader.LoadUnplaced(line.GetRequiredValue(study), [])))));
        return command;
    }
}
