using Hcf.Results;

namespace Hcf.Cluster;

/// <summary>One part's running CDFs of SE, and the running means of its fronthaul.</summary>
internal sealed class RunningFigures(EpochLayout layout)
{
    private readonly RunningCdf[] _cdfs = [.. layout.Schemes.Select(_ => new RunningCdf())];
    private readonly Mean[][] _means =
        [.. layout.Fronthaul.Select(_ => Enumerable.Range(0, layout.Figures).Select(_ => new Mean()).ToArray())];

    public IReadOnlyList<IReadOnlyList<double>> Percentiles => [.. _cdfs.Select(cdf => cdf.Percentiles())];

    /// <summary>Empty before the first row.</summary>
    public IReadOnlyList<FronthaulSummary> Fronthaul =>
    [
        .. layout.Fronthaul.Zip(_means).Where(pair => pair.Second[0].Value is not null)
            .Select(pair => new FronthaulSummary(pair.First.Processing, [.. pair.Second.Select(mean => mean.Value!.Value)])),
    ];

    /// <summary>Those of a part's stored epochs.</summary>
    public static RunningFigures Read(RunReader run, StoredPart part, CancellationToken cancel)
    {
        RunningFigures figures = new(part.Layout);
        run.Scan(part, part.Counted, (_, row) => figures.Add(row), cancel);
        return figures;
    }

    public void Add(ReadOnlySpan<double> row)
    {
        for (int scheme = 0; scheme < _cdfs.Length; scheme++)
        {
            _cdfs[scheme].Add(row.Slice(layout.Schemes[scheme].Se, layout.Users));
        }

        for (int kind = 0; kind < _means.Length; kind++)
        {
            ReadOnlySpan<double> figures = row.Slice(layout.Fronthaul[kind].Start, layout.Figures);
            for (int figure = 0; figure < figures.Length; figure++)
            {
                _means[kind][figure].Add(figures[figure]);
            }
        }
    }
}
