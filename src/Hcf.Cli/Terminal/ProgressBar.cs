using System.Globalization;
using Hcf.Cluster;
using Hcf.Studies;
using Spectre.Console;

namespace Hcf.Cli.Terminal;

/// <summary>Shows a run's progress on a terminal, and clears itself at the end.</summary>
internal static class ProgressBar
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(200);

    /// <param name="ended">Completes when the run has ended.</param>
    public static async Task ShowAsync(Func<RunProgress> read, Task ended)
    {
        if (await ended.EndsWithinAsync(Interval))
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
                    RunProgress status = read();
                    bar.Value = (double)status.StoredEpochs / Math.Max(1, status.TotalEpochs);
                    bar.Description = Describe(status);
                    display.Refresh();
                }
                while (!await ended.EndsWithinAsync(Interval));
            }));
    }

    /// <summary>The time left, as the end of a progress line. It is empty while the time is unknown.</summary>
    public static string Left(double? seconds) => seconds is { } left ? $", {Wording.Duration(Math.Max(1, Math.Ceiling(left)))} left" : "";

    private static string Describe(RunProgress status) => status.State == RunState.Waiting ? "waiting for workers"
        : status.State == RunState.Queued ? "queued behind another run" : string.Create(
        CultureInfo.InvariantCulture, $"{status.StoredEpochs:N0} of {status.TotalEpochs:N0} epochs{Left(status.SecondsLeft)}");
}
