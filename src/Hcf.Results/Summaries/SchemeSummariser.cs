namespace Hcf.Results;

/// <summary>Computes a <see cref="SchemeSummary"/> in several passes, usually four. Each reads the same rows in the same order.</summary>
internal sealed class SchemeSummariser(StoredScheme source)
{
    public const double Level = 0.05;

    private readonly Slots _slots = source.Slots;
    private readonly int _users = source.Part.Layout.Users;
    private readonly int _cells = source.Part.Case.Deployment.Cells.Count;
    private readonly RunningCdf _se = new();
    private readonly RunningCdf _sumSe = new();
    private readonly Mean _sumSeMean = new();
    private readonly Scalar[] _scalars =
        [.. source.Slots.Columns.Where(column => column is { Metric: not null, Length: 1 }).Select(column => new Scalar(column))];

    // The stages run in this order: CDFs and means, the three quantiles, the interval's levels, and the interval's ends.
    private (QuantileSearch Likely, QuantileSearch Median, QuantileSearch SumMedian)? _quantiles;
    private WoodruffLevels? _levels;
    private (QuantileSearch? Low, QuantileSearch High)? _ends;

    /// <summary>The summary, or null while another pass is needed.</summary>
    public SchemeSummary? Result { get; private set; }

    public static double Sum(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += value;
        }

        return sum;
    }

    public void Add(ReadOnlySpan<double> row)
    {
        ReadOnlySpan<double> se = row.Slice(_slots.Se, _users);
        if (_ends is var (low, high))
        {
            low?.Add(se);
            high.Add(se);
        }
        else if (_levels is not null)
        {
            _levels.AddEpoch(se);
        }
        else if (_quantiles is var (likely, median, sumMedian))
        {
            likely.Add(se);
            median.Add(se);
            sumMedian.Add([Sum(se) / _cells]);
        }
        else
        {
            Tally(row, se);
        }
    }

    public void EndPass()
    {
        if (_quantiles is not var (likely, median, sumMedian))
        {
            _quantiles = (new QuantileSearch(_se, Level), new QuantileSearch(_se, 0.5), new QuantileSearch(_sumSe, 0.5));
        }
        else if (_levels is null)
        {
            _levels = Finish(likely, median, sumMedian) ? new WoodruffLevels(Level, likely.Value!.Value, _users) : null;
        }
        else if (_ends is not var (low, high))
        {
            (double lower, double upper) = _levels.Levels();
            _ends = (lower < 0 ? null : new QuantileSearch(_se, lower), new QuantileSearch(_se, upper));
        }
        else if (Finish(low, high))
        {
            double sumSeMean = _sumSeMean.Value!.Value;
            Result = new SchemeSummary(source, (int)_sumSe.Count, _se.Curve(), _sumSe.Curve())
            {
                Likely = new LikelySe(likely.Value!.Value, low?.Value ?? 0, high.Value!.Value) { IsBounded = low is not null },
                SeMedian = median.Value!.Value,
                SeMean = sumSeMean * _cells / _users,
                SumSeMedian = sumMedian.Value!.Value,
                SumSeMean = sumSeMean,
                UsefulMhz = source.Part.Case.UsefulMhz,
                Stored = _scalars.ToDictionary(scalar => scalar.Metric, scalar => scalar.Value),
            };
        }
    }

    private static bool Finish(params QuantileSearch?[] searches)
    {
        Array.ForEach(searches, search => search?.EndPass());
        return Array.TrueForAll(searches, search => search is not { Value: null });
    }

    private void Tally(ReadOnlySpan<double> row, ReadOnlySpan<double> se)
    {
        double sum = Sum(se) / _cells;
        _se.Add(se);
        _sumSe.Add([sum]);
        _sumSeMean.Add(sum);
        foreach (Scalar scalar in _scalars)
        {
            scalar.Add(row);
        }
    }

    /// <summary>The running statistic of a metric that has one value in each epoch.</summary>
    private sealed class Scalar(Column column)
    {
        private readonly Mean _mean = new();
        private double _largest = double.NegativeInfinity;

        public SchemeMetric Metric { get; } = (SchemeMetric)column.Metric!;

        public double Value => Metric.Statistic == Statistic.Largest ? _largest : _mean.Value!.Value;

        public void Add(ReadOnlySpan<double> row)
        {
            _mean.Add(row[column.Start]);
            _largest = Math.Max(_largest, row[column.Start]);
        }
    }
}
