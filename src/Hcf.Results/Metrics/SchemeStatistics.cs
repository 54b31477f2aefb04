namespace Hcf.Results;

/// <summary>The 95%-likely SE in bit/s/Hz, with its 95% confidence interval.</summary>
internal sealed record LikelySe(double Value, double Low, double High)
{
    /// <summary>False if there are too few epochs for a lower bound. <see cref="Low"/> is then 0.</summary>
    public bool IsBounded { get; init; } = true;

    /// <summary>Whether both ends of the interval are within a share of the value.</summary>
    public bool IsWithin(double share) => Math.Max(High - Value, Value - Low) <= share * Value;
}

/// <summary>One scheme's statistics over the epochs of a case. Each SE is in bit/s/Hz.</summary>
/// <remarks>The sum SE and the power are those of the mean cell.</remarks>
internal record SchemeStatistics
{
    public required LikelySe Likely { get; init; }

    public required double SeMedian { get; init; }

    public required double SeMean { get; init; }

    public required double SumSeMedian { get; init; }

    public required double SumSeMean { get; init; }

    /// <summary>The Mb/s of 1 bit/s/Hz.</summary>
    public required double UsefulMhz { get; init; }

    /// <summary>The <see cref="SchemeMetric.Statistic"/> of each stored metric that has one value in an epoch.</summary>
    public required IReadOnlyDictionary<SchemeMetric, double> Stored { get; init; }

    /// <summary>The network's power consumption under this scheme. It is null if rows of an older format lack an input.</summary>
    public double? PowerW { get; init; }

    public double? MbitPerJoule => PowerW > 0 ? Mbps(SumSeMean) / PowerW : null;

    public double Mbps(double se) => se * UsefulMhz;
}
