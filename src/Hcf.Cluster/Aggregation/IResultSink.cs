using Hcf.Results;

namespace Hcf.Cluster;

/// <summary>The destination of the aggregator's results. Only the aggregator's thread calls it.</summary>
internal interface IResultSink
{
    /// <summary>Stores results. Returns the number of epochs that each part now needs, if that number may have changed.</summary>
    IReadOnlyList<(int Part, int Goal)> Store(IReadOnlyList<EpochRows> batch);

    /// <summary>Reads the earlier epochs of one more part into its running CDFs. Returns false if no part is left.</summary>
    bool CatchUp();

    /// <summary>Posts the progress of the cases. Throws if the run has lost its folder, even if there is nothing to store.</summary>
    void Post();
}
