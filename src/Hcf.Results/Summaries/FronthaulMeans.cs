using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>The running means of one part's fronthaul metrics.</summary>
/// <remarks>A row's cost uses the prices of the run that stored it, so the cost is computed again with the current prices.</remarks>
internal sealed class FronthaulMeans(Case @case, EpochLayout layout)
{
    private readonly Deployment _deployment = @case.Deployment;
    private readonly Kind[] _kinds = [.. layout.Fronthaul.Select(kind => new Kind(kind.Processing, kind.Slots))];

    /// <summary>One summary for each kind of processing. It is empty before the first row.</summary>
    public FronthaulSummary[] Summaries =>
    [
        .. _kinds.Where(kind => kind.Means[0].Mean.Value is not null).Select(kind =>
            new FronthaulSummary(kind.Processing, kind.Means.ToDictionary(each => each.Metric, each => each.Mean.Value!.Value))
            {
                MaxUtilisation = kind.MaxUtilisation,
                MaxLatencyUs = kind.MaxLatencyUs,
            }),
    ];

    public void Add(ReadOnlySpan<double> row)
    {
        foreach (Kind kind in _kinds)
        {
            foreach ((FronthaulMetric metric, int slot, Mean mean) in kind.Means)
            {
                mean.Add(metric == Metrics.Cost ? @case.Prices.CostOf(_deployment, row[kind.FibreSlot]) : row[slot]);
                kind.MaxUtilisation = metric == Metrics.PeakUtilisation ? Math.Max(kind.MaxUtilisation, row[slot]) : kind.MaxUtilisation;
                kind.MaxLatencyUs = metric == Metrics.LatencyP99Us ? Math.Max(kind.MaxLatencyUs, row[slot]) : kind.MaxLatencyUs;
            }
        }
    }

    private sealed record Kind(Processing Processing, Slots Slots)
    {
        public (FronthaulMetric Metric, int Slot, Mean Mean)[] Means { get; } =
            [.. Slots.Columns.Where(c => c.Metric is not null).Select(c => ((FronthaulMetric)c.Metric!, c.Start, new Mean()))];

        public int FibreSlot { get; } = Slots[Metrics.FibreKm]!.Value;

        public double MaxUtilisation { get; set; }

        public double MaxLatencyUs { get; set; }
    }
}
