using MathNet.Numerics.Distributions;

namespace Hcf.Results;

/// <summary>A 95% confidence interval.</summary>
internal sealed record Interval(double Low, double High);

/// <summary>The values of one metric for two schemes or cases.</summary>
/// <param name="Measure">The metric's column in summary.csv.</param>
/// <param name="Interval">The interval of <see cref="Delta"/>. It is null if either side has only one epoch.</param>
internal sealed record Difference(string Measure, double Value, double Against, Interval? Interval)
{
    public double Delta => Value - Against;
}

/// <summary>The differences between two results, each of one scheme in one case. The replicates are not kept.</summary>
/// <param name="IsPaired">Whether both sides have the same seed, and therefore the same random draws.</param>
/// <param name="Differences">The difference of the 95%-likely SE comes first.</param>
/// <param name="Ratio">The interval of the ratio of the two 95%-likely SEs. It is null if the epochs cannot bound it.</param>
internal sealed record Comparison(SchemeSummary Subject, SchemeSummary Against, bool IsPaired, Difference[] Differences, Interval? Ratio)
{
    private const double Tail = 0.025;

    /// <summary>Compares every case with the baseline of its sweep point, under each scheme that both have.</summary>
    public static IReadOnlyList<Comparison> OfAll(RunContents run, IReadOnlyList<CaseSummary> cases, PairedTest test) =>
    [
        .. PointSummary.Group(run.Columns, cases).Where(point => point.Cases.Length > 1).SelectMany(point =>
        {
            Resampled[] baseline = test.Resample(point.Baseline.Schemes);
            return point.Cases.Where(other => !ReferenceEquals(other, point.Baseline)).SelectMany(other =>
                test.Resample(other.Schemes).Join(baseline, each => each.Summary.Scheme, each => each.Summary.Scheme, Of));
        }).OrderBy(comparison => comparison.Subject.Source.Part.Number),
    ];

    public static Comparison Of(Resampled subject, Resampled against)
    {
        SchemeSummary a = subject.Summary;
        SchemeSummary b = against.Summary;
        double usersOfA = a.Source.Part.Case.Deployment.UsersPerCell;
        double usersOfB = b.Source.Part.Case.Deployment.UsersPerCell;
        bool isPaired = a.Source.Part.Case.Seed == b.Source.Part.Case.Seed;
        bool isBounded = a.Likely.IsBounded && b.Likely.IsBounded;

        // With few epochs, the replicates vary too little. This factor turns the interval of a mean into Student's t interval.
        int n = Math.Min(Math.Min(a.Epochs, b.Epochs), Reweighting.Groups);
        double widening =
            n < 2 ? 0 : StudentT.InvCDF(0, 1, n - 1, 1 - Tail) / Normal.InvCDF(0, 1, 1 - Tail) * Math.Sqrt((n + 1.0) / (n - 1));

        Difference likely = DifferenceOf("se_p05", a.Likely.Value, b.Likely.Value, subject.Likely, against.Likely);
        if (!isBounded && likely.Interval is { } narrow and not { Low: 0, High: 0 })
        {
            // No replicate is below the smallest sample. With so few epochs, the true percentile may be below it.
            Interval wide = new(Math.Min(narrow.Low, a.Likely.Low - b.Likely.High), Math.Max(narrow.High, a.Likely.High - b.Likely.Low));
            likely = likely with { Interval = wide };
        }

        return new Comparison(
            a, b, isPaired,
            [
                likely,
                DifferenceOf("se_median", a.SeMedian, b.SeMedian, subject.Median, against.Median),
                DifferenceOf("se_mean", a.SeMean, b.SeMean, subject.Mean, against.Mean),
                new("sum_se_mean", a.SumSeMean, b.SumSeMean,
                    IntervalOf(a.SumSeMean - b.SumSeMean, subject.Mean, against.Mean, (x, y) => (usersOfA * x) - (usersOfB * y))),
            ],
            isBounded && b.Likely.Value > 0 && against.Likely.Min() > 0
                ? IntervalOf(a.Likely.Value / b.Likely.Value, subject.Likely, against.Likely, (x, y) => x / y)
                : null);

        Difference DifferenceOf(string measure, double value, double other, double[] xs, double[] ys) =>
            new(measure, value, other, IntervalOf(value - other, xs, ys, (x, y) => x - y));

        // Runs with different seeds are independent, so their replicates are combined in reverse order to remove the pairing.
        Interval? IntervalOf(double estimate, double[] xs, double[] ys, Func<double, double, double> combine)
        {
            double[] values = new double[xs.Length];
            for (int replicate = 0; replicate < values.Length; replicate++)
            {
                values[replicate] = combine(xs[replicate], ys[isPaired ? replicate : ys.Length - 1 - replicate]);
            }

            Array.Sort(values);
            return n < 2 ? null : new Interval(
                estimate - (widening * Math.Max(0, estimate - QuantilePosition.In(values, Tail))),
                estimate + (widening * Math.Max(0, QuantilePosition.In(values, 1 - Tail) - estimate)));
        }
    }
}
