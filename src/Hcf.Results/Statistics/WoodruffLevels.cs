using MathNet.Numerics.Distributions;

namespace Hcf.Results;

/// <summary>Finds two levels whose sample quantiles enclose the true quantile with 95% confidence.</summary>
/// <remarks>
/// This is Woodruff's method. It needs independent epochs, but not independent users. The share of users at or below the estimate varies
/// between epochs, and this variation gives the share's standard error. The two levels lie t standard errors below and above the quantile's
/// level. All sums are integers, so the order of the epochs does not matter.
/// </remarks>
internal sealed class WoodruffLevels(double level, double estimate, int users)
{
    /// <summary>This many epochs give a lower bound on a 5th percentile, even if each epoch is only one independent sample.</summary>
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

        _epochs++;
        _below += below;
        _belowSquared += below * below;
    }

    /// <summary>The lower level is below 0 when the epochs are too few to bound the quantile from below.</summary>
    public (double Low, double High) Levels()
    {
        double halfWidth = HalfWidth(level, _epochs, IndependentSamplesPerEpoch());
        return (level - halfWidth, Math.Min(1, level + halfWidth));
    }

    public static bool CanBound(double level, int epochs, int samplesPerEpoch) =>
        epochs >= AlwaysEnough || HalfWidth(level, epochs, epochs < 2 ? 1 : samplesPerEpoch) <= level;

    private static double HalfWidth(double level, long epochs, double samplesPerEpoch)
    {
        double samples = epochs * samplesPerEpoch;
        double t = StudentT.InvCDF(0, 1, Math.Clamp(epochs - 1, 1, 1000), 0.975);

        // The half sample is the usual continuity correction.
        return (t * Math.Sqrt(level * (1 - level) / samples)) + (0.5 / samples);
    }

    /// <summary>Ranges from 1, if all users have the same SE as under max-min, to the number of users, if they are independent.</summary>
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
