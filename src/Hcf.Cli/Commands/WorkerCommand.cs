using System.CommandLine;
using Hcf.Cli.Arguments;
using Hcf.Cli.Logging;
using Hcf.Cli.Running;
using Hcf.Cluster;
using Serilog.Events;

namespace Hcf.Cli.Commands;

internal static class WorkerCommand
{
    private const int MostSeconds = 7 * 24 * 3600;

    public static Command Create()
    {
        Option<string> join = new("--join") { Description = "Where the run or the pool listens.", HelpName = "HOST:PORT", Required = true };
        Option<string> within = new("--join-within")
        {
            Description = "Fails if the worker has not joined a run within this time. Default: no limit.",
            HelpName = "SECONDS",
        };
        Option<bool> allowCode = new(StoredCode.Flag) { Description = "Runs the own rules of the coordinator's study, with your rights." };
        Command command = new("worker", "Waits for a coordinator, and computes epochs for one run after another.")
        {
            join, within, allowCode,
        };
        NodeOptions node = new(command, "This worker's own address. Default: a free port on the route to the coordinator.");

        // A worker has no progress bar, so a terminal shows its whole log.
        LogOptions logging = new(command, LogEventLevel.Information);
        command.SetAction(async (ParseResult line) =>
        {
            using Interrupt interrupt = new();
            WorkerOptions options = new(
                HostPort.Parse(join.Name, line.GetRequiredValue(join), leastPort: 1),
                node.Network(line),
                node.Workers(line, least: 1),
                node.Settings(line))
            {
                JoinWithin = line.GetValue(within) is { } seconds
                    ? TimeSpan.FromSeconds(WholeNumber.Parse(within.Name, seconds, 1, MostSeconds))
                    : Timeout.InfiniteTimeSpan,
                AllowsCode = line.GetValue(allowCode),
            };
            using RunLog log = logging.Start(line, LogOptions.NoRun);
            using var stop = CancellationTokenSource.CreateLinkedTokenSource(interrupt.Token, node.EndOfInput(line));
            await new WorkerNode(options, log.Logger).ServeAsync(stop.Token);
            return ExitCode.Done;
        });
        return command;
    }
}
