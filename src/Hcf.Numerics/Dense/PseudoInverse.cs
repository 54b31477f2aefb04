using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>The minimum-norm least-squares solution of Hᴴv = e_i in each lane. H is length × count, and may have any rank.</summary>
/// <remarks>
/// The first step factors H = Q R, where R has a zero row for each dependent column. The second factors Rᴴ = U S, so that v = Q S⁻¹ Uᴴ e_i.
/// Dependence is measured relative to each column's own norm, so a weak column is not taken as dependent. The columns are processed in
/// order of falling norm, which keeps the second step accurate.
/// </remarks>
internal sealed class PseudoInverse(Arena arena, int capacity)
{
    /// <summary>A column is dependent if less than this share of its energy lies outside the span of the earlier columns.</summary>
    private const double Dependent = 1e-16;

    private readonly ComplexTable _first = new(arena, capacity, capacity), _second = new(arena, capacity, capacity);
    private readonly ComplexTable _coefficients = new(arena, 1, capacity);
    private readonly int[] _order = new int[capacity], _natural = [.. Enumerable.Range(0, capacity)];
    private readonly double[] _negativeEnergy = new double[capacity];

    /// <param name="columns">Row j is column j of H. It is overwritten.</param>
    /// <param name="wanted">The indices i to solve for, one for each row of <paramref name="vectors"/>.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Apply(ComplexTable columns, int count, int length, int[] wanted, ComplexTable vectors)
    {
        Span<int> order = _order.AsSpan(0, count);
        for (int j = 0; j < count; j++)
        {
            order[j] = j;
            _negativeEnergy[j] = -columns[j].Slice(0, length).Energy().Sum();
        }

        _negativeEnergy.AsSpan(0, count).Sort(order);
        Orthonormalise(columns, order, length, Dependent, _first);
        Orthonormalise(_first, _natural.AsSpan(0, count), count, 0, _second);
        ComplexSpan coefficients = _coefficients[0];
        for (int row = 0; row < wanted.Length; row++)
        {
            ComplexSpan vector = vectors[row].Slice(0, length);
            int index = order.IndexOf(wanted[row]);
            vector.Clear();
            for (int a = count - 1; a >= 0; a--)
            {
                ComplexSpan triangle = _second[a];
                ComplexLanes sum =
                    _first[a][index].Conjugate() - triangle.Slice(a + 1, count - a - 1).Inner(coefficients.Slice(a + 1, count - a - 1));
                coefficients[a] = sum * Lanes.IfPositive(triangle[a].Re, 1.0 / triangle[a].Re);
                vector.AddScaled(coefficients[a], columns[order[a]]);
            }
        }
    }

    /// <summary>Gram–Schmidt, twice for each column. Row a of <paramref name="triangle"/> becomes the conjugate of row a of R.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static void Orthonormalise(ComplexTable columns, Span<int> order, int length, double dependent, ComplexTable triangle)
    {
        for (int j = 0; j < order.Length; j++)
        {
            ComplexSpan column = columns[order[j]].Slice(0, length), own = triangle[j].Slice(0, order.Length);
            own.Clear();
            Lanes before = column.Energy();
            for (int step = 0; step < 2 * j; step++)
            {
                ComplexSpan earlier = columns[order[step % j]].Slice(0, length), row = triangle[step % j];
                ComplexLanes overlap = earlier.Inner(column);
                row[j] += overlap.Conjugate();
                column.AddScaled(overlap * -1.0, earlier);
            }

            Lanes after = column.Energy(), norm = Lanes.IfPositive(after - dependent * before, Lanes.Sqrt(after));
            own[j] = new(norm, default);
            column.ScaleInto(Lanes.IfPositive(norm, 1.0 / norm), column);
        }
    }
}
