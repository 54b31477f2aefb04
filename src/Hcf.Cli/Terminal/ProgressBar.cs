using System.Globalization;
using Hcf.Cluster;
using Hcf.Studies;
using Spectre.Console;

namespace Hcf.Cli.Terminal;

/// <summary>Shows a run's progress on a terminal, and clears itself at the end.</summary>
internal static class ProgressBar
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(200);

    public static async Task ShowAsync(ActiveRun run)
    {
        if (await run.EndsWithinAsync(Interval))
        {
            return;
        }

        await ErrorTerminal.DrawAsync(console => console.Progress()
            .AutoClear(true)
            .AutoRefresh(false)
            .Columns(new ProgressBarColumn { Width = 20 }, new PercentageColumn(), new TaskDescriptionColumn())
            .StartAsync(async display =>
            {
                ProgressTask bar = display.AddTask("starting", maxValue: 1);
                do
                {
                    RunStatus status = run.Status.Read();
                    bar.Value = (double)status.StoredEpochs / Math.Max(1, status.TotalEpochs);
                    bar.Description = Describe(status);
                    display.Refresh();
                }
                while (!await run.EndsWithinAsync(Interval));
            }));
    }

    /// <summary>The time left, as the end of a progress line. It is empty while the time is unknown.</summary>
    public static string Left(double? seconds) => seconds is { } left ? $", {Wording.Duration(Math.Max(1, Math.Ceiling(left)))} left" : "";

    private static string Describe(RunStatus status) => status.Leasing.IsWaitingForWorkers ? "waiting for workers" : string.Create(
        CultureInfo.InvariantCulture, $"{status.StoredEpochs:N0} of {status.TotalEpochs:N0} epochs{Left(status.SecondsLeft)}");
}
