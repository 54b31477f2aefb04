using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The change of basis W = I + jJ, where J reverses the antennas. W/√2 is unitary.</summary>
/// <remarks>
/// An array is symmetric about its centre, so each of its covariances has J Q J = Q*. Then Q̃ = W Q Wᴴ / 2 is real. With a′ = N − 1 − a,
/// its entries are Q̃[a,b] = Re Q[a,b] − Im Q[a′,b]. In the other direction, 2 Q[a,b] = Q̃[a,b] + Q̃[a′,b′] + j (Q̃[a,b′] − Q̃[a′,b]).
/// </remarks>
internal sealed class RealBasis(ArrayGrid grid)
{
    /// <summary>[antenna]: its place on the line of <see cref="ArrayGrid"/>.</summary>
    private readonly int[] _places =
        [.. Enumerable.Range(0, grid.Rows * grid.Columns).Select(antenna => grid.IndexOf(antenna / grid.Columns, antenna % grid.Columns))];

    /// <summary>Writes scale · W x into other memory.</summary>
    [MethodImpl(Lanes.Inline)]
    public static void Transform(ComplexSpan x, Lanes scale, ComplexSpan target)
    {
        for (nint a = 0, mirror = x.Length - 1; a <= mirror; a++, mirror--)
        {
            ComplexLanes front = x[a] * scale, back = x[mirror] * scale;
            target[a] = front.PlusTurned(back);
            target[mirror] = back.PlusTurned(front);
        }
    }

    /// <summary>Writes the first entries of row a of Q̃.</summary>
    /// <param name="diagonals">The lags of Q with both signs, as <see cref="ToeplitzProduct.Unfold"/> writes them.</param>
    [MethodImpl(Lanes.Inline)]
    public void FindRealRow(ComplexSpan diagonals, int a, LaneSpan row)
    {
        int[] places = _places;
        nint own = places[^1] + places[a], mirrored = 2 * places[^1] - places[a];
        for (int b = 0; b < row.Length; b++)
        {
            row[b] = diagonals[own - places[b]].Re - diagonals[mirrored - places[b]].Im;
        }
    }

    /// <summary>Writes row a of Q up to its diagonal.</summary>
    [MethodImpl(Lanes.Inline)]
    public void FindRow(ComplexSpan lags, int a, ComplexSpan row)
    {
        int[] places = _places;
        for (int b = 0; b <= a; b++)
        {
            row[b] = lags[places[a] - places[b]];
        }
    }

    /// <summary>For each lag, the sum of the entries of a matrix P that have it.</summary>
    /// <param name="matrix">P̃, row after row. Only its lower triangle is read.</param>
    /// <param name="work">Work space for the lags with both signs.</param>
    [MethodImpl(Lanes.Kernel)]
    public void SumByLag(LaneSpan matrix, ComplexSpan work, ComplexSpan sums)
    {
        // The sums are the factors of Q's lags in tr(Q̃ P̃), so this is the transpose of FindRealRow.
        int[] places = _places;
        int size = places.Length, last = places[^1];
        LaneSpan parts = work.Slice(0, 2 * last + 1).Parts;
        parts.Scalars.Clear();
        for (int a = 0; a < size; a++)
        {
            LaneSpan row = matrix.Slice(a * size, size);
            nint own = last + places[a], mirrored = 2 * last - places[a];
            for (int b = 0; b <= a; b++)
            {
                Lanes entry = b < a ? row[b] : row[b] * 0.5;
                parts[2 * (own - places[b])] += entry;
                parts[2 * (mirrored - places[b]) + 1] -= entry;
            }
        }

        sums[0] = new(work[last].Re * 2.0, default);
        for (int lag = 1; lag <= last; lag++)
        {
            sums[lag] = work[last + lag] + work[last - lag].Conjugate();
        }
    }
}
