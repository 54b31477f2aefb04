using Hcf.Results;

namespace Hcf.Cluster;

/// <summary>Where the aggregator puts results. Only its thread calls this.</summary>
internal interface IResultSink
{
    /// <summary>Stores results, and returns how many epochs parts need now, for all whose needs may have changed.</summary>
    IReadOnlyList<(int Part, int Goal)> Store(IReadOnlyList<EpochRows> batch);

    /// <summary>Brings one more part's earlier epochs into its running CDFs, or returns false if none is left.</summary>
    bool CatchUp();

    /// <summary>
    /// Shows the cases' progress on the status board. It throws once the run has lost its folder, even with nothing to store.
    /// </summary>
    void Post();
}
