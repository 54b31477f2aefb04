using Hcf.Cli.Running;
using Hcf.Cluster;
using Hcf.Results;
using Hcf.Studies;
using Serilog;
using Serilog.Formatting.Compact.Reader;

namespace Hcf.Cli.Submitting;

/// <summary>Follows a run on a pool to its end, and fetches it. It waits for a pool that is gone.</summary>
internal sealed class RunFollower(PoolClient pool, ListedRun run, RunStore store, string folder, ILogger log)
{
    private static readonly TimeSpan Retry = TimeSpan.FromSeconds(1);

    /// <summary>A new connection repeats the run's latest warnings.</summary>
    private readonly HashSet<string> _logged = [];

    private volatile RunProgress _progress = run.Progress;
    private bool _isLost;

    public async Task<PoolTicket> FollowAsync(CancellationToken cancel)
    {
        Task<PoolTicket> following = KeepTryingAsync(cancel);
        await RunWatchers.WatchAsync(() => _progress, following, log, drawsBar: true);
        return await following;
    }

    /// <summary>Cancels the run, and fetches its epochs. It does not wait for a pool that is gone.</summary>
    public async Task<PoolTicket> CancelAsync()
    {
        try
        {
            await pool.AskAsync(new PoolRequest(PoolAction.Cancel) { Run = run.Run }, CancellationToken.None);
        }
        catch (BadInputException)
        {
            // The run has just ended by itself.
        }

        return await RunDownload.FetchAsync(pool, run.Run, store, folder, CancellationToken.None) ?? throw new OperationCanceledException();
    }

    private async Task<PoolTicket> KeepTryingAsync(CancellationToken cancel)
    {
        while (true)
        {
            try
            {
                await WatchAsync(cancel);
                if (await RunDownload.FetchAsync(pool, run.Run, store, folder, cancel) is { } ended)
                {
                    return ended;
                }
            }
            catch (PoolConnectionException lost)
            {
                if (!_isLost)
                {
                    log.Warning(
                        "Lost the pool at {Address}, and will go on when it answers. {Reason}", pool.Address.ToString(), lost.Message);
                }

                _isLost = true;
                _progress = _progress with { SecondsLeft = null, EpochsPerSecond = 0 };
                await Task.Delay(Retry, cancel);
            }
        }
    }

    private async Task WatchAsync(CancellationToken cancel)
    {
        await using PoolChannel channel = await pool.SendAsync(new PoolRequest(PoolAction.Watch) { Run = run.Run }, cancel);
        for (PoolReply? reply = null; reply?.Ended is null;)
        {
            reply = await pool.ReplyAsync(channel);
            if (_isLost)
            {
                log.Warning("The pool answers again");
            }

            _isLost = false;
            _progress = reply.Ended?.Progress ?? reply.Runs[0].Progress;
            foreach (string line in reply.Events.Where(_logged.Add))
            {
                log.Write(LogEventReader.ReadFromString(line));
            }
        }
    }
}
