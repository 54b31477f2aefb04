using Hcf.Results;

namespace Hcf.Cluster;

/// <summary>One part's running CDFs of SE, and the running means of its fronthaul.</summary>
internal sealed class RunningMetrics(StoredPart part)
{
    private readonly RunningCdf[] _cdfs = [.. part.Layout.Schemes.Select(_ => new RunningCdf())];
    private readonly FronthaulMeans _fronthaul = new(part.Case, part.Layout);

    public IReadOnlyList<IReadOnlyList<double>> Percentiles => [.. _cdfs.Select(cdf => cdf.Percentiles())];

    /// <summary>The means of the fronthaul metrics. The list is empty before the first row.</summary>
    public IReadOnlyList<FronthaulSummary> Fronthaul => _fronthaul.Summaries;

    /// <summary>Computes the metrics of a part's stored epochs.</summary>
    public static RunningMetrics Read(RunReader run, StoredPart part, CancellationToken cancel)
    {
        RunningMetrics metrics = new(part);
        run.Scan(part, part.Counted, (_, row) => metrics.Add(row), cancel);
        return metrics;
    }

    public void Add(ReadOnlySpan<double> row)
    {
        for (int scheme = 0; scheme < _cdfs.Length; scheme++)
        {
            _cdfs[scheme].Add(row.Slice(part.Layout.Schemes[scheme].Se, part.Layout.Users));
        }

        _fronthaul.Add(row);
    }
}
