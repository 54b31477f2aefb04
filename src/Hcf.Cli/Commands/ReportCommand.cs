using System.CommandLine;
using Hcf.Cli.Running;
using Hcf.Results;

namespace Hcf.Cli.Commands;

/// <summary><c>hcf report</c>.</summary>
internal static class ReportCommand
{
    public static Command Create()
    {
        Argument<string> folder = new("DIR") { Description = "A run's folder. The run may be unfinished, or still going." };
        Command command = new("report", "Writes a run's summary again, from what is stored.") { folder };
        command.SetAction(line =>
        {
            using Interrupt interrupt = new();
            using var run = RunReader.Open(line.GetRequiredValue(folder));
            RunFiles.Write(line.GetRequiredValue(folder), run, interrupt.Token);
        });
        return command;
    }
}
