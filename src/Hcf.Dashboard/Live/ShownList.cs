using Hcf.Cluster;

namespace Hcf.Dashboard;

/// <summary>What only a pool knows about itself.</summary>
/// <param name="Leasing">The nodes, and the statistics of all runs together.</param>
/// <param name="Ended">The number of runs that have ended in each state since the pool started.</param>
internal sealed record PoolStatus(string Address, LeasingStatus Leasing, int MostRuns, IReadOnlyDictionary<RunState, long> Ended);

/// <summary>An immutable snapshot of a pool, or of a folder of runs.</summary>
internal sealed record ListStatus(IReadOnlyList<ListedRun> Runs, IReadOnlyList<string> Warnings)
{
    /// <summary>Null for a folder of runs.</summary>
    public PoolStatus? Pool { get; init; }
}

/// <summary>The dashboard's view of several runs.</summary>
/// <param name="Open">Returns the run with a name, or null.</param>
internal sealed record ShownList(string Folder, Func<ListStatus> Read, Func<string, ShownRun?> Open);
