using System.CommandLine;
using Hcf.Cli.Arguments;
using Hcf.Cli.Running;
using Hcf.Cli.Terminal;
using Hcf.Dashboard;

namespace Hcf.Cli.Commands;

/// <summary><c>hcf view</c>.</summary>
internal static class ViewCommand
{
    private const string AnyFreePort = "0";

    public static Command Create()
    {
        Argument<string> folder = RunArguments.Folder();
        Command command = new("view", "Serves a run's page, log and report from its folder until Ctrl-C, and changes nothing.") { folder };
        DashboardOptions options = new(command, "Where to serve it. Default: a free port of this machine alone.");
        command.SetAction(async (ParseResult line) =>
        {
            using Interrupt interrupt = new();
            using PastRun run = new(line.GetRequiredValue(folder), interrupt.Token);
            await using OpenDashboard dashboard = (await options.OpenAsync(line, AnyFreePort))!;
            Paragraph.Warn(run.Current().Past!.Doubts);
            dashboard.Show(run.Current);
            await Task.Delay(Timeout.Infinite, interrupt.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return ExitCode.Done;
        });
        return command;
    }
}
