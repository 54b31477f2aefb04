using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>t(i,l) = Σ_{p,q} c_pq exp(jpφ + jqα − p²σ²/2 − q²σ_α²/2), from a table of the coefficients c_pq.</summary>
/// <remarks>
/// As l sin φ cos α = (l/2)(sin(φ+α) + sin(φ−α)), the wave is a product of three Bessel series, and c_pq = Σ_r J_r(πi) J_{(p+q−r)/2}(πl/2)
/// J_{(p−q+r)/2}(πl/2). Terms with −p or −q differ only in sign, so they merge into sines and cosines.
/// </remarks>
internal sealed class ScatteringSeries : PlanarScattering
{
    /// <summary>Beyond this many standard deviations, a Gaussian density is below the rounding error.</summary>
    private const double MaxDeviations = 9;

    /// <summary>The terms for each i ≥ 0 and l. A group of four combines an even and an odd p with an even and an odd q.</summary>
    private readonly (int OrdersP, int OrdersQ, double[] Terms)[] _lags;

    /// <summary>e^(jpφ) and e^(jqα).</summary>
    private readonly ComplexTable _azimuth, _elevation;

    public ScatteringSeries(Arena arena, Aperture array)
        : base(array)
    {
        double[][] ofRows = [.. Enumerable.Range(0, array.Rows).Select(i => BesselsOf(Math.PI * i))];
        _lags = new (int, int, double[])[array.Rows * array.Columns];
        for (int l = 0; l < array.Columns; l++)
        {
            double[] ofColumn = BesselsOf(Math.PI * l / 2);
            for (int i = 0; i < array.Rows; i++)
            {
                (int ordersP, int ordersQ) = Orders(array, i, l);
                _lags[i * array.Columns + l] = (ordersP, ordersQ, TermsOf(ordersP, ordersQ, ofRows[i], ofColumn));
            }
        }

        _azimuth = new(arena, 1, _lags[^1].OrdersP);
        _elevation = new(arena, 1, _lags[^1].OrdersQ);
    }

    /// <summary>The size of the table, and the number of products that are needed to build it.</summary>
    public static (double Terms, double BuildCost) TableOf(Aperture array)
    {
        double terms = 0;
        double buildCost = 0;
        for (int lag = 0; lag < array.Rows * array.Columns; lag++)
        {
            (int i, int l) = Math.DivRem(lag, array.Columns);
            (double ordersP, double ordersQ) = Orders(array, i, l);
            terms += ordersP * ordersQ;
            buildCost += ordersP * ordersQ * (1 + LastOrder(Math.PI * i));
        }

        return (terms, buildCost);
    }

    [MethodImpl(Lanes.Kernel)]
    public override void FindLags(in Direction direction, ComplexSpan lags)
    {
        LaneSpan azimuth = Powers(direction.Azimuth, _azimuth[0]), elevation = Powers(direction.Elevation, _elevation[0]);
        for (int lag = 0; lag < _lags.Length; lag++)
        {
            (int ordersP, int ordersQ, double[] terms) = _lags[lag];

            // The parts of t that are even and odd in i. Two pairs of p are summed at once, to hide the latency.
            ComplexLanes even = default, odd = default;
            for (int p = 0; p < ordersP; p += 4)
            {
                ref double first = ref terms[p * ordersQ], second = ref terms[(p + 2) * ordersQ];
                FourValues low = default, high = default;
                for (nint q = 0; q < 2 * ordersQ; q += 4)
                {
                    FourValues waves = new(elevation[q], elevation[q + 3], elevation[q + 1], elevation[q + 2]);
                    low = low.Plus(waves, ref Unsafe.Add(ref first, q));
                    high = high.Plus(waves, ref Unsafe.Add(ref second, q));
                }

                AddPair(low, azimuth[2 * p], azimuth[2 * p + 3], ref even, ref odd);
                AddPair(high, azimuth[2 * p + 4], azimuth[2 * p + 7], ref even, ref odd);
            }

            (int i, int l) = Math.DivRem(lag, Array.Columns);
            lags[Array.Grid.IndexOf(i, l)] = even + odd;
            if (i > 0 && l > 0)
            {
                lags[Array.Grid.IndexOf(i, -l)] = (even - odd).Conjugate();
            }
        }
    }

    /// <summary>Adds the sums over q of an even p and the next odd p. Their factors are cos pφ and sin (p + 1)φ.</summary>
    [MethodImpl(Lanes.Inline)]
    private static void AddPair(FourValues sums, Lanes cosine, Lanes sine, ref ComplexLanes even, ref ComplexLanes odd)
    {
        even = new(even.Re.Plus(cosine, sums.First), even.Im.Plus(sine, sums.Fourth));
        odd = new(odd.Re.Minus(sine, sums.Third), odd.Im.Plus(cosine, sums.Second));
    }

    /// <summary>Returns cos nθ and sin nθ for each n in turn.</summary>
    [MethodImpl(Lanes.Inline)]
    private static LaneSpan Powers(ComplexLanes phasor, ComplexSpan powers)
    {
        ComplexLanes power = new(1.0, default);
        for (nint n = 0; n < powers.Length; n++, power *= phasor)
        {
            powers[n] = power;
        }

        return powers.Parts;
    }

    private static int LastOrder(double x) => x == 0 ? 0 : Bessel.LastOrder(x);

    /// <summary>The numbers of orders p and q that are not negligible, rounded up to a multiple of 4 and of 2.</summary>
    private static (int OrdersP, int OrdersQ) Orders(Aperture array, int i, int l) => (
        ((int)Math.Min(LastOrder(Math.PI * l), Math.Ceiling(MaxDeviations / array.Spread)) + 4) & ~3,
        ((int)Math.Min(LastOrder(Math.PI * double.Hypot(i, l)), Math.Ceiling(MaxDeviations / array.ElevationSpread)) + 2) & ~1);

    /// <summary>J_n(x) for n from −N to N, where N is the last order that is not negligible. J_n is at the index N + n.</summary>
    private static double[] BesselsOf(double x)
    {
        if (x == 0)
        {
            return [1];
        }

        int last = LastOrder(x);
        double[] values = new double[2 * last + 1];
        Bessel.Orders(x, values.AsSpan(last));
        for (int n = 1; n <= last; n++)
        {
            values[last - n] = n % 2 == 0 ? values[last + n] : -values[last + n];
        }

        return values;
    }

    private static double[] Damping(int orders, double spread) =>
        [.. Enumerable.Range(0, orders).Select(n => n == 0 ? 1 : 2 * Math.Exp(-0.5 * n * n * spread * spread))];

    [MethodImpl(Lanes.Kernel)]
    private double[] TermsOf(int ordersP, int ordersQ, double[] ofRow, double[] ofColumn)
    {
        double[] terms = new double[ordersP * ordersQ], ofP = Damping(ordersP, Array.Spread), ofQ = Damping(ordersQ, Array.ElevationSpread);
        int rowZero = ofRow.Length / 2;
        int columnZero = ofColumn.Length / 2;
        for (int p = 0; p < ordersP; p++)
        {
            for (int q = 0; q < ordersQ; q++)
            {
                // The sum covers the r for which all three orders are in the tables. The order of the second factor is m.
                int firstR = Math.Max(-rowZero + ((rowZero + p + q) & 1), p + q - 2 * columnZero);
                int lastR = Math.Min(rowZero, q - p + 2 * columnZero);
                double sum = 0;
                for (int r = firstR, m = (p + q - r) / 2; r <= lastR; r += 2, m--)
                {
                    sum += ofRow[rowZero + r] * ofColumn[columnZero + m] * ofColumn[columnZero + p - m];
                }

                terms[(p & ~1) * ordersQ + 2 * (q & ~1) + 2 * (p & 1) + (q & 1)] = sum * ofP[p] * ofQ[q];
            }
        }

        return terms;
    }
}
