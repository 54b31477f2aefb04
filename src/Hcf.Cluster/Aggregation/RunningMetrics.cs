using Hcf.Results;

namespace Hcf.Cluster;

/// <summary>One part's running CDFs of SE, and the running means of its fronthaul.</summary>
internal sealed class RunningMetrics(StoredPart part)
{
    private readonly RunningCdf[] _cdfs = [.. part.Layout.Schemes.Select(_ => new RunningCdf())];
    private readonly FronthaulMeans _fronthaul = new(part.Case, part.Layout);

    public IReadOnlyList<IReadOnlyList<double>> Percentiles => [.. _cdfs.Select(cdf => cdf.Percentiles())];

    /// <summary>Empty before the first row.</summary>
    public IReadOnlyList<FronthaulSummary> Fronthaul => _fronthaul.Summaries;

    /// <summary>Those of a part's stored epochs.</summary>
    public static RunningMetrics Read(RunReader run, StoredPart part, CancellationToken cancel)
    {
        RunningMetrics figures = new(part);
        run.Scan(part, part.Counted, (_, row) => figures.Add(row), cancel);
        return figures;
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
