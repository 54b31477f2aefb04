using MathNet.Numerics.Distributions;

namespace Hcf.Results;

/// <summary>
/// The two levels whose sample quantiles enclose the true quantile with 95% confidence, when only epochs are independent.
/// </summary>
/// <remarks>
/// Woodruff's method: take the standard error of the share of users at or below the estimate from how that share varies between epochs,
/// and step that far to either side of the level. It works from whole counts, so the order of the epochs does not matter.
/// </remarks>
internal sealed class WoodruffLevels(double level, double estimate, int users)
{
    /// <summary>The epochs that bound a 5th percentile from below even if each is a single sample.</summary>
    public const int AlwaysEnough = 100;

    private long _epochs;
    private long _below;
    private long _belowSquared;

    public void AddEpoch(ReadOnlySpan<double> samples)
    {
        long below = 0;
        foreach (double sample in samples)
        {
            below += sample <= estimate ? 1 : 0;
        }

        _epochs = _epochs + 1;
        _below = _below + below;
        _belowSquared = _belowSquared + (below * below);
    }

    /// <summary>The lower level is below 0 when the epochs are too few to bound the quantile from below.</summary>
    public (double Low, double High) Levels()
    {
        double reach = Reach(level, _epochs, IndependentSamplesPerEpoch());
        return (level - reach, Math.Min(1, level + reach));
    }

    public static bool CanBound(double level, int epochs, int samplesPerEpoch) =>
        epochs >= AlwaysEnough || Reach(level, epochs, epochs < 2 ? 1 : samplesPerEpoch) <= level;

    private static double Reach(double level, long epochs, double samplesPerEpoch)
    {
        double samples = epochs * samplesPerEpoch, t = StudentT.InvCDF(0, 1, Math.Clamp(epochs - 1, 1, 1000), 0.975);

        // The half sample is the usual correction for a count's steps.
        return (t * Math.Sqrt(level * (1 - level) / samples)) + (0.5 / samples);
    }

    /// <summary>From 1, when an epoch's users all fare alike as under max-min, to the number of users, when they are independent.</summary>
    private double IndependentSamplesPerEpoch()
    {
        if (_epochs < 2 || _below == _epochs * users)
        {
            return 1;
        }

        double share = (double)_below / (_epochs * users);
        double spread = (double)(((Int128)_epochs * _belowSquared) - ((Int128)_below * _below));
        double variance = spread / ((double)_epochs * (_epochs - 1) * users * users);
        return Math.Clamp(share * (1 - share) / variance, 1, users);
    }
}
