using Hcf.Cli.Terminal;
using Hcf.Cluster;
using Hcf.Studies;
using Serilog;

namespace Hcf.Cli.Running;

/// <summary>The progress log and the progress bar. Each reads the status board, and ends when the run ends.</summary>
internal static class RunWatchers
{
    /// <summary>The time between two progress lines in the log. Only tests change it.</summary>
    public static TimeSpan LogInterval { get; set; } = TimeSpan.FromSeconds(5);

    public static Task WatchAsync(ActiveRun run, ILogger log) =>
        Task.WhenAll(LogProgressAsync(run, log), ErrorTerminal.IsPresent ? ProgressBar.ShowAsync(run) : Task.CompletedTask);

    private static async Task LogProgressAsync(ActiveRun run, ILogger log)
    {
        for (TimeSpan wait = LogInterval / 5; !await run.EndsWithinAsync(wait); wait = LogInterval)
        {
            RunStatus status = run.Status.Read();
            double? left = status.SecondsLeft;
            log.ForContext("SecondsLeft", left).ForContext("TotalEpochs", status.TotalEpochs)
                .ForContext("CompletedLeases", status.Leasing.CompletedLeases).Information(
                    "Progress: {StoredEpochs} of {TotalText}, {EpochsPerSecond} per second{LeftText}",
                    status.StoredEpochs,
                    Wording.Count(status.TotalEpochs, "epoch"),
                    Math.Round(status.Leasing.EpochsPerSecond, status.Leasing.EpochsPerSecond < 10 ? 3 : 1),
                    ProgressBar.Left(left));
        }
    }
}
