using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>v_i = (Σ_j h_j h_jᴴ + α I)⁻¹ h_i in each lane, through the smaller of H Hᴴ and Hᴴ H.</summary>
/// <param name="capacity">The most that the smaller of the two will measure.</param>
internal sealed class RidgeInverse(int capacity)
{
    private readonly ComplexTable _factor = new(capacity, capacity), _mix = new(1, capacity);

    /// <param name="columns">Row j is h_j.</param>
    /// <param name="wanted">The i to solve for, in the order of the rows of <paramref name="vectors"/>.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Apply(ComplexTable columns, int count, int length, double ridge, int[] wanted, ComplexTable vectors)
    {
        bool tall = count <= length;
        if (tall)
        {
            InnerGram(columns, count, length);
        }
        else
        {
            OuterGram(columns, count, length);
        }

        Factor(Math.Min(count, length), ridge);
        for (int row = 0; row < wanted.Length; row++)
        {
            ComplexSpan vector = vectors[row].Slice(0, length);
            if (!tall)
            {
                columns[wanted[row]].Slice(0, length).ScaleInto(1.0, vector);
                Solve(vector);
                continue;
            }

            ComplexSpan mix = _mix[0].Slice(0, count);
            mix.Clear();
            mix[wanted[row]] = new(1.0, default);
            Solve(mix);
            vector.Clear();
            for (int j = 0; j < count; j++)
            {
                vector.AddScaled(mix[j], columns[j]);
            }
        }
    }

    /// <summary>Works two rows by two columns at a time, which halves the loads. An odd last row is paired with itself.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void InnerGram(ComplexTable columns, int count, int length)
    {
        for (int a = 0; a < count; a += 2)
        {
            int nextA = Math.Min(a + 1, count - 1);
            ComplexSpan top = columns[a], bottom = columns[nextA], topSums = _factor[a], bottomSums = _factor[nextA];
            for (int b = 0; b <= a; b += 2)
            {
                int nextB = Math.Min(b + 1, count - 1);
                ComplexSpan left = columns[b], right = columns[nextB];
                ComplexLanes topLeft = default, topRight = default, bottomLeft = default, bottomRight = default;
                for (nint n = 0; n < length; n++)
                {
                    ComplexLanes t = top[n], u = bottom[n], l = left[n], r = right[n];
                    topLeft = topLeft.PlusConjugate(l, t);
                    topRight = topRight.PlusConjugate(r, t);
                    bottomLeft = bottomLeft.PlusConjugate(l, u);
                    bottomRight = bottomRight.PlusConjugate(r, u);
                }

                topSums[b] = topLeft;
                topSums[nextB] = topRight;
                bottomSums[b] = bottomLeft;
                bottomSums[nextB] = bottomRight;
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void OuterGram(ComplexTable columns, int count, int length)
    {
        for (int a = 0; a < length; a++)
        {
            ComplexSpan sums = _factor[a].Slice(0, a + 1);
            sums.Clear();
            for (int j = 0; j < count; j++)
            {
                ComplexSpan column = columns[j];
                for (nint b = 0; b <= a; b++)
                {
                    sums[b] = sums[b].PlusConjugate(column[a], column[b]);
                }
            }
        }
    }

    /// <summary>
    /// Cholesky in place, with the inverse of each pivot on the diagonal. No pivot is less than the ridge but by rounding.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    private void Factor(int size, double ridge)
    {
        for (int a = 0; a < size; a++)
        {
            ComplexSpan row = _factor[a];
            for (int b = 0; b < a; b++)
            {
                row[b] = (row[b] - _factor[b].Slice(0, b).Inner(row)) * _factor[b][b].Re;
            }

            Lanes diagonal = row[a].Re, floor = Lanes.Max(ridge, diagonal * 1e-15);
            row[a] = new(1.0 / Lanes.Sqrt(Lanes.Max(floor, diagonal + floor - row.Slice(0, a).Energy())), default);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Solve(ComplexSpan x)
    {
        for (int a = 0; a < x.Length; a++)
        {
            ComplexSpan row = _factor[a];
            ComplexLanes sum = x[a];
            for (nint b = 0; b < a; b++)
            {
                sum -= row[b] * x[b];
            }

            x[a] = sum * row[a].Re;
        }

        for (int a = x.Length - 1; a >= 0; a--)
        {
            ComplexSpan row = _factor[a];
            ComplexLanes solved = x[a] *= row[a].Re;
            for (nint b = 0; b < a; b++)
            {
                x[b] = x[b].MinusConjugate(solved, row[b]);
            }
        }
    }
}
