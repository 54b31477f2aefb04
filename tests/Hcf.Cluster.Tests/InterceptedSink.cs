using Hcf.Results;

namespace Hcf.Cluster.Tests;

internal sealed class InterceptedSink(IResultSink sink, Action beforeStoring) : IResultSink
{
    public IReadOnlyList<(int Part, int Goal)> Store(IReadOnlyList<EpochRows> batch)
    {
        beforeStoring();
        return sink.Store(batch);
    }

    public bool CatchUp() => sink.CatchUp();

    public void Post() => sink.Post();
}
