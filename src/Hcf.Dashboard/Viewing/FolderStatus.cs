using System.Diagnostics;
using Hcf.Cluster;
using Hcf.Reports;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Dashboard;

/// <summary>The state and the status of a run, as its folder shows them. Reading them changes nothing in the folder.</summary>
internal sealed class FolderStatus : IDisposable
{
    /// <param name="withResults">False to read only the numbers of epochs, which is fast.</param>
    /// <param name="warnings">Receives a warning if the history cannot be read.</param>
    /// <exception cref="BadInputException">The folder holds no run that this build can read.</exception>
    public FolderStatus(string folder, bool withResults, List<string> warnings, CancellationToken cancel)
    {
        Owner? owner = Owner.Of(folder);
        bool isAlive = IsAlive(folder, owner is { HasEnded: false } ? owner : null);
        try
        {
            History = RunHistory.Read(folder);
        }
        catch (BadInputException unreadable)
        {
            warnings.Add($"{unreadable.Message} The page therefore shows no timeline and no nodes.");
        }

        Reader = RunReader.Open(folder, leaveNoTrace: true);
        try
        {
            RunStatus status = new(
                History?.Run ?? "", 0, CaseStatuses.Read(Reader, withResults, cancel), History?.Leasing ?? new LeasingStatus());
            Status = status with { ResumedEpochs = History?.ResumedEpochs ?? status.StoredEpochs };
        }
        catch
        {
            Reader.Dispose();
            throw;
        }

        State = (History?.State, isAlive, Status.StoredEpochs == Status.TotalEpochs) switch
        {
            (RunState.Waiting or RunState.Queued, true, _) => History!.State,
            (_, true, _) => RunState.Running,
            (RunState.Failed, _, _) => RunState.Failed,
            (RunState.Finished, _, _) or (_, _, true) => RunState.Finished,
            (RunState.Running or RunState.Waiting or RunState.Queued, _, _) => RunState.Crashed,
            (RunState.Cancelled, _, _) when owner is null => RunState.Cancelled,
            _ => owner is null ? RunState.Interrupted : RunState.Crashed,
        };
    }

    public RunReader Reader { get; }

    public RunHistory? History { get; }

    public RunStatus Status { get; }

    public RunState State { get; }

    /// <summary>A text that changes whenever the run's files change.</summary>
    public static string Stamp(string folder) => string.Join(
        ' ',
        new[] { RunFormat.FileName, StoreFiles.LogOf(RunFormat.FileName), RunHistory.FileName, LogNames.Present, Report.FileName }
            .Select(name => File.GetLastWriteTimeUtc(Path.Combine(folder, name)).Ticks));

    public void Dispose() => Reader.Dispose();

    /// <summary>Whether the folder's writer is running. For a writer on another host, this waits for its next heartbeat.</summary>
    private static bool IsAlive(string folder, Owner? writer)
    {
        for (var waited = Stopwatch.StartNew(); writer is { IsOnThisMachine: false }; Thread.Sleep(FolderClaim.HeartbeatInterval / 4))
        {
            if (Owner.Of(folder) is var now && (now != writer || waited.Elapsed > 3 * FolderClaim.HeartbeatInterval))
            {
                return now is not null && now != writer;
            }
        }

        return writer is not null;
    }
}
