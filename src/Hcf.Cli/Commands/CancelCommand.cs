using System.CommandLine;
using Hcf.Cli.Submitting;
using Hcf.Cluster;
using Hcf.Dashboard;
using Hcf.Studies;

namespace Hcf.Cli.Commands;

internal static class CancelCommand
{
    public static Command Create()
    {
        Argument<string> name = new("RUN") { Description = "The run's name, as \"hcf queue\" lists it." };
        Command command = new("cancel", "Stops a run on a pool. Its epochs are kept, and its command resumes it.") { name };
        PoolOptions options = new(command);
        command.SetAction(async (ParseResult line) =>
        {
            using Interrupt interrupt = new();
            PoolRequest request = new(PoolAction.Cancel) { Run = line.GetRequiredValue(name).Trim() };
            (string run, _, _, _, RunProgress end) = (await options.Client(line)!.AskAsync(request, interrupt.Token)).Runs[0];
            Console.Out.WriteLine(Wording.Printable(end.State == RunState.Cancelled
                ? $"Cancelled {run}. The pool keeps {Wording.Count(end.StoredEpochs, "epoch")}, and the command that sent it resumes it."
                : $"{run} has just ended as {StatusJson.Word(end.State)}, so it was not cancelled."));
            return ExitCode.Done;
        });
        return command;
    }
}
