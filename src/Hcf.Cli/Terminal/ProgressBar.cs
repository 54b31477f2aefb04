using System.Globalization;
using Hcf.Cluster;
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
                    (bar.Value, bar.Description) = ((double)status.StoredEpochs / Math.Max(1, status.TotalEpochs), Describe(status));
                    display.Refresh();
                }
                while (!await run.EndsWithinAsync(Interval));
            }));
    }

    private static string Describe(RunStatus status) => status.IsWaitingForWorkers ? "waiting for workers" : string.Create(
        CultureInfo.InvariantCulture,
        $"{status.StoredEpochs:N0} of {status.TotalEpochs:N0} epochs{(status.SecondsLeft is { } left ? $", {TimeText(left)} left" : "")}");

    private static string TimeText(double seconds) => seconds switch
    {
        < 100 => string.Create(CultureInfo.InvariantCulture, $"{Math.Ceiling(seconds)} s"),
        < 6000 => string.Create(CultureInfo.InvariantCulture, $"{seconds / 60:0} min"),
        _ => string.Create(CultureInfo.InvariantCulture, $"{seconds / 3600:0.0} h"),
    };
}
