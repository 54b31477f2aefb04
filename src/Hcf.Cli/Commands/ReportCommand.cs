using System.CommandLine;
using Hcf.Cli.Arguments;
using Hcf.Cli.Terminal;
using Hcf.Reports;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cli.Commands;

internal static class ReportCommand
{
    public static Command Create()
    {
        Argument<string> folder = RunArguments.Folder();
        Command command = new("report", "Writes a run's summary, report and figures again, from what is stored.") { folder };
        command.SetAction(line => Write(line.GetRequiredValue(folder)));
        return command;
    }

    private static void Write(string folder)
    {
        using Interrupt interrupt = new();
        RunSummary summary = RunFiles.WriteAsReader(folder, interrupt.Token);
        Console.Out.WriteLine(Wording.Printable(Path.Combine(folder, Report.FileName)));
        Paragraph.Warn(summary.Warnings);
    }
}
