using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>The running means of one part's fronthaul figures.</summary>
/// <remarks>A row's own cost is at the prices of the run that stored it. So the cost is worked out again, at the present prices.</remarks>
internal sealed class FronthaulMeans(Case @case, EpochLayout layout)
{
    private readonly int _sites = @case.Scenario.Arrays.Count();
    private readonly int _antennas = @case.Scenario.Arrays.Sum(site => site.Antennas);
    private readonly Kind[] _kinds = [.. layout.Fronthaul.Select(kind => new Kind(kind.Processing, kind.Start, layout.Figures))];

    /// <summary>One for each kind of processing. Empty before the first row.</summary>
    public FronthaulSummary[] Summaries =>
    [
        .. _kinds.Where(kind => kind.Means[0].Value is not null).Select(kind =>
            new FronthaulSummary(kind.Processing, [.. kind.Means.Select(mean => mean.Value!.Value)])
            {
                MostUtilisation = kind.MostUtilisation,
                MostLatencyUs = kind.MostLatencyUs,
            }),
    ];

    public void Add(ReadOnlySpan<double> row)
    {
        foreach (Kind kind in _kinds)
        {
            ReadOnlySpan<double> figures = row.Slice(kind.Start, kind.Means.Length);
            double cost = @case.Prices.CostOf(_sites, _antennas, figures[(int)FronthaulFigure.FibreKm]);
            for (int figure = 0; figure < figures.Length; figure++)
            {
                kind.Means[figure].Add(figure == (int)FronthaulFigure.Cost ? cost : figures[figure]);
            }

            kind.MostUtilisation = Math.Max(kind.MostUtilisation, figures[(int)FronthaulFigure.PeakUtilisation]);
            kind.MostLatencyUs = Math.Max(kind.MostLatencyUs, figures[(int)FronthaulFigure.LatencyP99Us]);
        }
    }

    private sealed record Kind(Processing Processing, int Start, int Figures)
    {
        public Mean[] Means { get; } = [.. Enumerable.Range(0, Figures).Select(_ => new Mean())];

        public double MostUtilisation { get; set; }

        public double MostLatencyUs { get; set; }
    }
}
