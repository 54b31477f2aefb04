using System.CommandLine;
using Hcf.Cli.Arguments;
using Hcf.Cli.Running;
using Hcf.Cli.Terminal;
using Hcf.Dashboard;

namespace Hcf.Cli.Commands;

internal static class ViewCommand
{
    private const string AnyFreePort = "0";

    public static Command Create()
    {
        Argument<string> folder = RunArguments.Folder();
        Command command = new("view", "Serves a run's page, log and report from its folder until Ctrl-C, and changes nothing.") { folder };
        DashboardOptions options = new(command, "The address of the page. Default: a free port on loopback.");
        command.SetAction(async (ParseResult line) =>
        {
            using Interrupt interrupt = new();
            using PastRun run = new(line.GetRequiredValue(folder), interrupt.Token);
            await using OpenDashboard dashboard = (await options.OpenAsync(line, AnyFreePort))!;
            Paragraph.Warn(run.Current().Past!.ReadWarnings);
            dashboard.Show(run.Current);
            await Task.Delay(Timeout.Infinite, interrupt.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return ExitCode.Done;
        });
        return command;
    }
}
