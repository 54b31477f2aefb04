using System.CommandLine;
using Hcf.Cli.Terminal;
using Hcf.Reports;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cli.Commands;

internal static class MergeCommand
{
    public static Command Create()
    {
        Argument<string[]> inputs =
            new("DIR") { Description = "The run folders to join. They are not changed.", Arity = ArgumentArity.OneOrMore };
        Option<string> output = new("--out") { Description = "The new folder.", HelpName = "DIR", Required = true };
        Command command = new("merge", "Joins run folders that differ only in sweep points, architectures, schemes or epochs.")
        {
            inputs,
            output,
        };
        command.SetAction(line => Merge(line.GetRequiredValue(inputs), line.GetRequiredValue(output)));
        return command;
    }

    private static void Merge(string[] inputs, string folder)
    {
        using Interrupt interrupt = new();
        RunSummary summary = RunMerger.Merge(
            inputs, folder, text => Paragraph.Warn([text]), run => RunFiles.WriteAsOwner(folder, run, interrupt.Token), interrupt.Token);
        ResultTables.Write(Console.Out, summary, folder);
        Console.Out.WriteLine($"Saved in {Wording.Printable(folder)}");
        Paragraph.Warn(summary.Warnings);
    }
}
