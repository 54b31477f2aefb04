using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>t(i,l) = Σ_{p,q} c_pq exp(jpφ + jqα − p²σ²/2 − q²σ_α²/2), from a table of the c.</summary>
/// <remarks>
/// As l sin φ cos α = (l/2)(sin(φ+α) + sin(φ−α)), the wave is a product of three Bessel series, and
/// c_pq = Σ_r J_r(πi) J_{(p+q−r)/2}(πl/2) J_{(p−q+r)/2}(πl/2). Negative p and q only change signs, so cosines and sines stand for both.
/// </remarks>
internal sealed class ScatteringSeries : PlanarScattering
{
    /// <summary>Beyond this many standard deviations a Gaussian is below rounding.</summary>
    private const double Reach = 9;

    /// <summary>For each i ≥ 0 and l: the terms, in groups of four that take an even and an odd p with an even and an odd q.</summary>
    private readonly (int Across, int Up, double[] Terms)[] _lags;

    /// <summary>e^(jpφ) and e^(jqα).</summary>
    private readonly ComplexTable _across, _up;

    public ScatteringSeries(Arena arena, Aperture array)
        : base(arena, array)
    {
        double[][] ofRows = [.. Enumerable.Range(0, array.Rows).Select(i => BesselsOf(Math.PI * i))];
        _lags = new (int, int, double[])[array.Rows * array.Columns];
        for (int l = 0; l < array.Columns; l++)
        {
            double[] ofColumn = BesselsOf(Math.PI * l / 2);
            for (int i = 0; i < array.Rows; i++)
            {
                (int across, int up) = Orders(array, i, l);
                _lags[i * array.Columns + l] = (across, up, TermsOf(across, up, ofRows[i], ofColumn));
            }
        }

        _across = new(arena, 1, _lags[^1].Across);
        _up = new(arena, 1, _lags[^1].Up);
    }

    /// <summary>The size of the table, and the products that it takes to make.</summary>
    public static (double Terms, double Making) TableOf(Aperture array)
    {
        double terms = 0;
        double making = 0;
        for (int lag = 0; lag < array.Rows * array.Columns; lag++)
        {
            (int i, int l) = Math.DivRem(lag, array.Columns);
            (double across, double up) = Orders(array, i, l);
            terms = terms + across * up;
            making = making + across * up * (1 + LastOrder(Math.PI * i));
        }

        return (terms, making);
    }

    [MethodImpl(Lanes.Kernel)]
    public override void FindLags(in Direction direction, ComplexSpan lags)
    {
        ComplexSpan across = Powers(direction.Azimuth, _across[0]), up = Powers(direction.Elevation, _up[0]);
        for (int lag = 0; lag < _lags.Length; lag++)
        {
            (int acrossOrders, int upOrders, double[] terms) = _lags[lag];

            // The parts of t that keep their sign with i, and those that change it.
            ComplexLanes even = default, odd = default;
            for (int p = 0, next = 0; p < acrossOrders; p += 2)
            {
                Lanes evenEven = default, evenOdd = default, oddEven = default, oddOdd = default;
                for (int q = 0; q < upOrders; q += 2, next += 4)
                {
                    ComplexLanes evenQ = up[q], oddQ = up[q + 1];
                    evenEven = evenEven.Plus(terms[next], evenQ.Re);
                    evenOdd = evenOdd.Plus(terms[next + 1], oddQ.Im);
                    oddEven = oddEven.Plus(terms[next + 2], evenQ.Im);
                    oddOdd = oddOdd.Plus(terms[next + 3], oddQ.Re);
                }

                Lanes cosine = across[p].Re, sine = across[p + 1].Im;
                even = new(even.Re.Plus(cosine, evenEven), even.Im.Plus(sine, oddOdd));
                odd = new(odd.Re.Minus(sine, oddEven), odd.Im.Plus(cosine, evenOdd));
            }

            (int i, int l) = Math.DivRem(lag, Array.Columns);
            lags[Array.PlaceOf(i, l)] = even + odd;
            lags[Array.PlaceOf(-i, l)] = even - odd;
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static ComplexSpan Powers(ComplexLanes phasor, ComplexSpan powers)
    {
        ComplexLanes power = new(1.0, default);
        for (nint n = 0; n < powers.Length; n++, power *= phasor)
        {
            powers[n] = power;
        }

        return powers;
    }

    private static int LastOrder(double x) => x == 0 ? 0 : Bessel.LastOrder(x);

    /// <summary>How many p and q count, each rounded up to an even number.</summary>
    private static (int Across, int Up) Orders(Aperture array, int i, int l) => (
        ((int)Math.Min(LastOrder(Math.PI * l), Math.Ceiling(Reach / array.Spread)) + 2) & ~1,
        ((int)Math.Min(LastOrder(Math.PI * double.Hypot(i, l)), Math.Ceiling(Reach / array.ElevationSpread)) + 2) & ~1);

    private static double[] BesselsOf(double x)
    {
        if (x == 0)
        {
            return [1];
        }

        double[] values = new double[LastOrder(x) + 1];
        Bessel.Orders(x, values);
        return values;
    }

    [MethodImpl(Lanes.Inline)]
    private static double Signed(double[] bessels, int order) =>
        Math.Abs(order) >= bessels.Length ? 0 : order < 0 && (order & 1) != 0 ? -bessels[-order] : bessels[Math.Abs(order)];

    private static double[] Damping(int orders, double spread) =>
        [.. Enumerable.Range(0, orders).Select(n => n == 0 ? 1 : 2 * Math.Exp(-0.5 * n * n * spread * spread))];

    [MethodImpl(Lanes.Kernel)]
    private double[] TermsOf(int across, int up, double[] ofRow, double[] ofColumn)
    {
        double[] terms = new double[across * up], ofP = Damping(across, Array.Spread), ofQ = Damping(up, Array.ElevationSpread);
        for (int p = 0, last = ofRow.Length - 1; p < across; p++)
        {
            for (int q = 0; q < up; q++)
            {
                double sum = 0;
                for (int r = -last + ((last + p + q) & 1); r <= last; r += 2)
                {
                    sum += Signed(ofRow, r) * Signed(ofColumn, (p + q - r) / 2) * Signed(ofColumn, (p - q + r) / 2);
                }

                terms[(p & ~1) * up + 2 * (q & ~1) + 2 * (p & 1) + (q & 1)] = sum * ofP[p] * ofQ[q];
            }
        }

        return terms;
    }
}
