namespace Hcf.Results;

/// <summary>Where a quantile lies among sorted samples, by NumPy's default rule of linear interpolation.</summary>
/// <param name="Rank">The sample at or below it, from 0.</param>
/// <param name="Fraction">How far it lies towards the next sample.</param>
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

    /// <summary>It starts from the nearer sample, which keeps the result between the two in spite of rounding.</summary>
    public double Between(double lower, double upper) =>
        Fraction < 0.5 ? lower + ((upper - lower) * Fraction) : upper - ((upper - lower) * (1 - Fraction));
}
