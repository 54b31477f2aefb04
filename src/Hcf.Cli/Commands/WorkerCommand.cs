using System.CommandLine;
using Hcf.Cli.Arguments;
using Hcf.Cli.Logging;
using Hcf.Cli.Running;
using Hcf.Cluster;
using Serilog.Events;

namespace Hcf.Cli.Commands;

/// <summary><c>hcf worker</c>.</summary>
internal static class WorkerCommand
{
    /// <summary>What events carry as their run while the worker is in none.</summary>
    private const string NoRun = "none";

    private const int MostSeconds = 7 * 24 * 3600;

    public static Command Create()
    {
        Option<string> join = new("--join") { Description = "Where \"hcf run\" listens.", HelpName = "HOST:PORT", Required = true };
        Option<string> within = new("--join-within")
        {
            Description = "Fails unless it has joined a run after so many seconds. Default: it waits for ever.",
            HelpName = "SECONDS",
        };
        Command command = new("worker", "Lends this machine: waits for a coordinator, and serves one run after another.") { join, within };
        NodeOptions node = new(command, "This worker's own port. Default: a free one, on the way to the coordinator.");

        // A worker has no progress bar, so a terminal shows its whole log.
        LogOptions logging = new(command, LogEventLevel.Information);
        command.SetAction(async (ParseResult line) =>
        {
            using Interrupt interrupt = new();
            WorkerPlan plan = new(
                HostPort.Parse(join.Name, line.GetRequiredValue(join), leastPort: 1),
                node.Network(line),
                node.Workers(line, least: 1),
                node.Settings(line))
            {
                JoinWithin = line.GetValue(within) is { } seconds
                    ? TimeSpan.FromSeconds(WholeNumber.Parse(within.Name, seconds, 1, MostSeconds))
                    : Timeout.InfiniteTimeSpan,
            };
            using RunLog log = logging.Start(line, NoRun);
            using var stop = CancellationTokenSource.CreateLinkedTokenSource(interrupt.Token, node.Release(line));
            await new WorkerNode(plan, log.Logger).ServeAsync(stop.Token);
            return ExitCode.Done;
        });
        return command;
    }
}
