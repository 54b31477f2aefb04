using System.Numerics;
using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

// The terms of the fresh part of an aged channel. Moving users have no LOS components, so its covariance R is Q.
internal abstract partial class SiteStatistics
{
    /// <summary>Adds vᴴR_j v + κ β_j ‖v‖² to a vector for each j, with a v in each lane.</summary>
    /// <param name="quantisationNoise">κ. The quantisation noise follows the channel's power, which does not age.</param>
    [MethodImpl(Lanes.Kernel)]
    public void AddFreshForms(ComplexSpan v, double quantisationNoise, LaneSpan sums)
    {
        ComplexSpan products = Work.Rows[0].Slice(0, Grid.Lags);
        (int rows, int columns) = Grid;
        for (int i = 0, lag = 0; i < rows; i++)
        {
            for (int l = i == 0 ? 0 : 1 - columns; l < columns; l++, lag++)
            {
                ComplexLanes sum = default;
                for (int first = Math.Max(-l, 0); first < (rows - i) * columns; first += columns)
                {
                    sum += v.Slice(first, columns - Math.Abs(l)).Inner(v.From(first + i * columns + l));
                }

                products[lag] = sum * (lag == 0 ? 1 + quantisationNoise : 2);
            }
        }

        CrossProducts.Add(Lags, products, sums);
    }

    /// <summary>Sets a matrix to Σ_j weight_j (r_j Θ_j + (1 − r_j) R_j) + ridge · I.</summary>
    /// <param name="kept">[user]: r. If it is empty, every r is 1.</param>
    [MethodImpl(Lanes.Kernel)]
    public void SetErrorSum(LaneSpan weights, LaneSpan kept, double ridge, HermitianFactor matrix)
    {
        if (kept.Length == 0)
        {
            SetErrorSum(weights, ridge, matrix);
            return;
        }

        LaneSpan old = Work.Weights[0];
        for (int chunk = 0; chunk < old.Length; chunk++)
        {
            old[chunk] = weights[chunk] * kept[chunk];
        }

        SetErrorSum(old, ridge, matrix);
        ComplexSpan lags = Work.Rows[0].Slice(0, Grid.Lags);
        lags.Clear();
        for (int chunk = 0; chunk < old.Length; chunk++)
        {
            lags.Parts.AddScaled(Lanes.Max(default, weights[chunk] - old[chunk]), Lags[chunk].Parts);
        }

        for (int a = 0, columns = Grid.Columns; a < Antennas; a++)
        {
            for (int b = 0; b <= a; b++)
            {
                ComplexLanes lag = lags[Grid.IndexOf(a / columns - b / columns, a % columns - b % columns)];
                matrix.Set(a, b, matrix.Get(a, b) + new Complex(lag.Re.Sum(), lag.Im.Sum()));
            }
        }
    }
}
