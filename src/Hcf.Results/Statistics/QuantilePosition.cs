namespace Hcf.Results;

/// <summary>Where a quantile lies among sorted samples, by NumPy's default rule of linear interpolation.</summary>
/// <param name="Rank">The 0-based rank of the sample at or below the quantile.</param>
/// <param name="Fraction">The quantile's position between that sample (0) and the next sample (1).</param>
internal readonly record struct QuantilePosition(long Rank, double Fraction)
{
    public long NextRank => Fraction > 0 ? Rank + 1 : Rank;

    public static QuantilePosition Of(double level, long samples)
    {
        double position = (samples - 1) * level;
        return new QuantilePosition((long)position, position - Math.Floor(position));
    }

    public static double In(ReadOnlySpan<double> sorted, double level)
    {
        QuantilePosition position = Of(level, sorted.Length);
        return position.Between(sorted[(int)position.Rank], sorted[(int)position.NextRank]);
    }

    /// <summary>Interpolates from the nearer sample, so that rounding cannot move the result outside the two samples.</summary>
    public double Between(double lower, double upper) =>
        Fraction < 0.5 ? lower + ((upper - lower) * Fraction) : upper - ((upper - lower) * (1 - Fraction));
}
