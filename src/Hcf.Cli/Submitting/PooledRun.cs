using Hcf.Cli.Running;
using Hcf.Cli.Terminal;
using Hcf.Cluster;
using Hcf.Dashboard;
using Hcf.Results;
using Hcf.Studies;
using Serilog;

namespace Hcf.Cli.Submitting;

/// <summary><c>hcf run --pool</c>: the local folder is opened and concluded as in any run, and its epochs come from the pool.</summary>
internal sealed class PooledRun(Sender sender, RunRequest request, string folder, ILogger log) : IDisposable
{
    private RunStore? _store;

    /// <param name="stop">Ends the wait for the run.</param>
    /// <param name="cancelsRun">Says whether that stop also cancels the run on the pool.</param>
    public async Task<int> RunAsync(Func<bool> cancelsRun, CancellationToken stop)
    {
        RunUpload upload = new(sender, request, folder);
        ListedRun run = await upload.SendAsync(() => sender.Detaches && !RunFolders.IsRun(folder) ? null : Store(stop), stop);
        ILogger runLog = log.ForContext("Run", run.Run);
        runLog.Information("Run {Run} of {Owner} is on the pool at {Address}", run.Run, run.Owner, sender.Pool.Address.ToString());
        if (sender.Detaches && !run.Progress.State.HasEnded())
        {
            RunWarnings.OfStudy(upload.Scope.Contents).ToList().ForEach(warning => runLog.Warning("{Notice}", warning));
            Console.Out.WriteLine(run.Run);
            return Leave(run, "", ExitCode.Done);
        }

        RunStore store = Store(stop);
        RunEnding ending = new(store, folder, runLog);
        ending.Warn(RunWarnings.Before(store.Reader));
        long before = ProgressOf(store).StoredEpochs;
        RunFollower follower = new(sender.Pool, run, store, folder, runLog);
        PoolTicket ended;
        try
        {
            ended = await follower.FollowAsync(stop);
        }
        catch (OperationCanceledException) when (!cancelsRun())
        {
            return Leave(run, "", ExitCode.Interrupted);
        }
        catch (OperationCanceledException)
        {
            try
            {
                ended = await follower.CancelAsync();
            }
            catch (PoolConnectionException lost)
            {
                return Leave(run, $"The pool has not confirmed the cancel. {lost.Message} ", ExitCode.Interrupted);
            }
        }

        RunStatus now = ProgressOf(store);
        RunProgress progress = ended.Progress with
        {
            StoredEpochs = now.StoredEpochs,
            TotalEpochs = now.TotalEpochs,
            ComputedEpochs = Math.Clamp(now.StoredEpochs - before, 0, ended.Progress.ComputedEpochs),
        };
        return ending.Conclude(OutcomeOf(ended, run, store), progress, stop.IsCancellationRequested ? CancellationToken.None : stop);
    }

    public void Dispose() => _store?.Dispose();

    private static RunStatus ProgressOf(RunStore store) =>
        new("", 0, CaseStatuses.Read(store.Reader, withResults: false, CancellationToken.None), new LeasingStatus());

    private RunStore Store(CancellationToken cancel) =>
        _store ??= RunStore.Open(folder, request, Build.Name, cancel, text => log.Warning("{Notice}", text));

    /// <summary>The pool's outcome, with the numbers that the cases have in the local folder.</summary>
    private RunOutcome OutcomeOf(PoolTicket ended, ListedRun run, RunStore store)
    {
        RunOutcome outcome = ended.Outcome ?? throw new IOException($"The run {run.Run} has failed on the pool: {ended.Failure}");
        if (outcome.State() == RunState.Finished && store.Reader.Cases.Any(@case => @case.MissingEpochs > 0))
        {
            throw new IOException(
                $"The run {run.Run} has finished, but {folder} still lacks epochs. Another command may have changed the run. Try again.");
        }

        FailedEpoch Renumbered(FailedEpoch failed) => failed with { Case = store.Scope.Numbers[failed.Case] };
        return outcome with
        {
            Failures = [.. outcome.Failures.Select(Renumbered)],
            AbandonedCases = [.. outcome.AbandonedCases.Select(number => store.Scope.Numbers[number])],
            RuleFailure = outcome.RuleFailure is { } failure ? Renumbered(failure) : null,
        };
    }

    private int Leave(ListedRun run, string cause, int code)
    {
        ErrorTerminal.WriteLine(Wording.Printable(
            $"{cause}The run goes on. The same command{(sender.Detaches ? " without --detach" : "")} follows it and fetches its results. "
            + $"To stop it: hcf cancel {Wording.ShellWord(run.Run)} {sender.Pool.Options}"));
        return code;
    }
}
