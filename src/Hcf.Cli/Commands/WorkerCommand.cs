using System.CommandLine;
using Hcf.Cli.Logging;
using Hcf.Cli.Running;
using Hcf.Cluster;

namespace Hcf.Cli.Commands;

/// <summary><c>hcf worker</c>.</summary>
internal static class WorkerCommand
{
    /// <summary>What events carry as their run while the worker is in none.</summary>
    private const string NoRun = "none";

    public static Command Create()
    {
        Option<string> join = new("--join") { Description = "Where \"hcf run\" listens.", HelpName = "HOST:PORT", Required = true };
        Command command = new("worker", "Lends this machine: waits for a coordinator, and serves one run after another.") { join };
        NodeOptions node = new(command, "This worker's own port. Default: a free one, on the way to the coordinator.");
        LogOptions logging = new(command);

        // A worker has no progress bar, so a terminal shows its whole log.
        command.Options.OfType<Option<string>>().Single(option => option.Name == "--log-level").DefaultValueFactory = _ => "information";
        command.SetAction(async (ParseResult line) =>
        {
            using Interrupt interrupt = new();
            WorkerPlan plan = new(
                HostPort.Parse(join.Name, line.GetRequiredValue(join), leastPort: 1),
                node.Network(line),
                node.Workers(line, least: 1),
                node.Settings(line));
            using RunLog log = logging.Start(line, NoRun);
            await new WorkerNode(plan, log.Logger).ServeAsync(interrupt.Token);
            return ExitCode.Done;
        });
        return command;
    }
}
