namespace Hcf.Results;

/// <summary>Where a quantile lies among sorted samples, by NumPy's default rule of linear interpolation.</summary>
/// <param name="Rank">The 0-based rank of the sample at or below the quantile.</param>
/// <param name="Fraction">The quantile's position between that sample (0) and the next sample (1).</param>
internal readonly record struct QuantilePlace(long Rank, double Fraction)
{
    public long NextRank => Fraction > 0 ? Rank + 1 : Rank;

    public static QuantilePlace Of(double level, long samples)
    {
        double place = (samples - 1) * level;
        return new QuantilePlace((long)place, place - Math.Floor(place));
    }

    /// <summary>The quantile of samples that are sorted.</summary>
    public static double In(ReadOnlySpan<double> sorted, double level)
    {
        QuantilePlace place = Of(level, sorted.Length);
        return place.Between(sorted[(int)place.Rank], sorted[(int)place.NextRank]);
    }

    /// <summary>Interpolates from the nearer sample, so that rounding cannot move the result outside the two samples.</summary>
    public double Between(double lower, double upper) =>
        Fraction < 0.5 ? lower + ((upper - lower) * Fraction) : upper - ((upper - lower) * (1 - Fraction));
}
