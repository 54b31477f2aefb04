using Hcf.Cli.Terminal;
using Hcf.Cluster;
using Hcf.Studies;
using Serilog;

namespace Hcf.Cli.Running;

/// <summary>The progress log and the progress bar. Each ends when the run ends.</summary>
internal static class RunWatchers
{
    /// <summary>The time between two progress lines in the log. Only tests change it.</summary>
    public static TimeSpan LogInterval { get; set; } = TimeSpan.FromSeconds(5);

    /// <param name="ended">Completes when the run has ended.</param>
    /// <param name="drawsBar">Whether a terminal gets a progress bar.</param>
    public static Task WatchAsync(Func<RunProgress> read, Task ended, ILogger log, bool drawsBar) => Task.WhenAll(
        LogProgressAsync(read, ended, log), drawsBar && ErrorTerminal.IsPresent ? ProgressBar.ShowAsync(read, ended) : Task.CompletedTask);

    private static async Task LogProgressAsync(Func<RunProgress> read, Task ended, ILogger log)
    {
        for (TimeSpan wait = LogInterval / 5; !await ended.EndsWithinAsync(wait); wait = LogInterval)
        {
            if (read() is { State: not RunState.Queued } status)
            {
                log.ForContext("SecondsLeft", status.SecondsLeft).ForContext("TotalEpochs", status.TotalEpochs)
                    .ForContext("CompletedLeases", status.CompletedLeases).Information(
                        "Progress: {StoredEpochs} of {TotalText}, {EpochsPerSecond} per second{LeftText}",
                        status.StoredEpochs,
                        Wording.Count(status.TotalEpochs, "epoch"),
                        Math.Round(status.EpochsPerSecond, status.EpochsPerSecond < 10 ? 3 : 1),
                        ProgressBar.Left(status.SecondsLeft));
            }
        }
    }
}
