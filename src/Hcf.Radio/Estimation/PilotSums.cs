using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>c Σ Q over the users on each pilot, in whatever form a site stores Q.</summary>
internal sealed class PilotSums(Drop drop)
{
    /// <summary>[pilot][entry], with real and imaginary parts interleaved.</summary>
    private double[] _sums = [];

    /// <param name="correlation">Q, with a row for each chunk.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Sum(ComplexTable correlation)
    {
        int parts = 2 * correlation.Length, all = checked(parts * drop.Shape.PilotLength);
        _sums = _sums.Length < all ? new double[all] : _sums;
        _sums.AsSpan(0, all).Clear();
        for (int user = 0; user < drop.Pilots.Length; user++)
        {
            LaneSpan entries = correlation[user / Lanes.Count].Parts;
            Span<double> sum = _sums.AsSpan(drop.Pilots[user] * parts, parts);
            for (int i = 0, lane = user % Lanes.Count; i < sum.Length; i++)
            {
                sum[i] += entries.At(i, lane);
            }
        }
    }

    /// <summary>Writes c Σ Q of each user's pilot into that user's lane, for one chunk.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void CopyTo(int chunk, ComplexSpan covariance)
    {
        LaneSpan entries = covariance.Parts;
        int lanes = Math.Min(Lanes.Count, drop.Pilots.Length - chunk * Lanes.Count);
        if (lanes < Lanes.Count)
        {
            covariance.Clear();
        }

        double energy = drop.Shape.PilotEnergy;
        for (int lane = 0; lane < lanes; lane++)
        {
            ReadOnlySpan<double> sum = _sums.AsSpan(drop.Pilots[chunk * Lanes.Count + lane] * entries.Length, entries.Length);
            for (int i = 0; i < sum.Length; i++)
            {
                entries.At(i, lane) = energy * sum[i];
            }
        }
    }
}
