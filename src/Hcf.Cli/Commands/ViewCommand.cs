using System.CommandLine;
using Hcf.Cli.Running;
using Hcf.Cli.Terminal;
using Hcf.Dashboard;

namespace Hcf.Cli.Commands;

internal static class ViewCommand
{
    private const string AnyFreePort = "0";

    public static Command Create()
    {
        Argument<string> folder = new("DIR") { Description = "A run's folder, or a folder of run folders. A run may still be running." };
        Command command = new("view", "Serves a run's page, log and report from its folder until Ctrl-C, and changes nothing.") { folder };
        DashboardOptions options = new(command, "The address of the page. Default: a free port on loopback.");
        command.SetAction(async (ParseResult line) =>
        {
            using Interrupt interrupt = new();
            string path = line.GetRequiredValue(folder);
            using RunFolders? runs = RunFolders.HoldsRuns(path) ? new(path, interrupt.Token) : null;
            using PastRun? run = runs is null ? new(path, interrupt.Token) : null;
            await using OpenDashboard dashboard = (await options.OpenAsync(line, AnyFreePort))!;
            if (run is not null)
            {
                Paragraph.Warn(run.Current().Past!.ReadWarnings);
                dashboard.Show(run.Current);
            }
            else
            {
                Paragraph.Warn(runs!.List().Warnings);
                dashboard.Show(new ShownList(Path.GetFullPath(path), runs.List, runs.Open));
            }

            await Task.Delay(Timeout.Infinite, interrupt.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return ExitCode.Done;
        });
        return command;
    }
}
