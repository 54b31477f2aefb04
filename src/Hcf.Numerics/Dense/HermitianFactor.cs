using System.Numerics;
using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>The Cholesky factor L of one Hermitian matrix, applied to a different vector in each lane.</summary>
/// <remarks>L takes the place of the lower triangle. The diagonal and the upper triangle keep the matrix itself.</remarks>
internal sealed class HermitianFactor(Arena arena, int size)
{
    private readonly LaneTable _re = new(arena, size, size), _im = new(arena, size, size), _row = new(arena, 2, size);
    private readonly double[] _inverseDiagonal = new double[size];

    public int Size => size;

    /// <summary>Sets an entry of the lower triangle, before <see cref="Factor"/>.</summary>
    public void Set(int row, int column, Complex value)
    {
        _re[row, column] = value.Real;
        _im[row, column] = value.Imaginary;
        _re[column, row] = value.Real;
        _im[column, row] = row == column ? 0 : -value.Imaginary;
    }

    /// <summary>An entry of the whole matrix.</summary>
    public Complex Get(int row, int column) =>
        row <= column ? new(_re[row, column], _im[row, column]) : new(_re[column, row], -_im[column, row]);

    /// <summary>Adds the matrix minus ridge · I to a diagonal block of the matrix in each lane.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void AddTo(LaneCholesky target, int offset, double ridge)
    {
        for (int row = 0; row < size; row++)
        {
            ComplexSpan entries = target.Row(offset + row).From(offset);
            for (int column = 0; column <= row; column++)
            {
                Lanes re = _re[column, row] - (column == row ? ridge : 0), im = -_im[column, row];
                entries[column] += new ComplexLanes(re, im);
            }
        }
    }

    /// <summary>Returns false if rounding takes a squared pivot below a known lower bound on the eigenvalues.</summary>
    [MethodImpl(Lanes.Kernel)]
    public bool Factor(double minEigenvalue)
    {
        for (int row = 0; row < size; row++)
        {
            // The new row is built in a zero-padded buffer, so that whole vectors can be multiplied.
            _row.Clear();
            LaneSpan rowRe = _row[0], rowIm = _row[1];
            double remaining = _re[row, row];
            for (int column = 0; column < row; column++)
            {
                LaneSpan otherRe = _re[column], otherIm = _im[column];
                ComplexLanes sum = default;
                for (nint chunk = 0; chunk * Lanes.Count < column; chunk++)
                {
                    sum += new ComplexLanes(rowRe[chunk], rowIm[chunk]).TimesConjugate(new(otherRe[chunk], otherIm[chunk]));
                }

                double re = (_re[row, column] - sum.Re.Sum()) * _inverseDiagonal[column];
                double im = (_im[row, column] - sum.Im.Sum()) * _inverseDiagonal[column];
                rowRe.At(0, column) = re;
                rowIm.At(0, column) = im;
                remaining -= re * re + im * im;
            }

            if (!(remaining >= minEigenvalue))
            {
                return false;
            }

            _inverseDiagonal[row] = 1 / Math.Sqrt(remaining);
            _row.Row(0)[..row].CopyTo(_re.Row(row));
            _row.Row(1)[..row].CopyTo(_im.Row(row));
        }

        return true;
    }

    /// <summary>x ← L⁻¹ x in each of the first rows. Within a row, x starts at <paramref name="offset"/>.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void SolveLower(ComplexTable vectors, int rows, int offset)
    {
        ComplexSpan all = vectors.All;
        LaneSpan re = _re.All, im = _im.All;
        int stride = vectors.Length;
        int chunks = _re.Chunks;
        int last = rows - 1;

        // Four vectors share each load of L. If fewer than four remain, the last vector is solved more than once.
        for (int vector = 0; vector < rows; vector += 4)
        {
            ComplexSpan w = all.Slice(vector * stride + offset, size), x = all.Slice(Math.Min(vector + 1, last) * stride + offset, size);
            ComplexSpan y = all.Slice(Math.Min(vector + 2, last) * stride + offset, size);
            ComplexSpan z = all.Slice(Math.Min(vector + 3, last) * stride + offset, size);
            for (int row = 0; row < size; row++)
            {
                ComplexLanes first = w[row], second = x[row], third = y[row], fourth = z[row];
                for (nint column = 0; column < row; column++)
                {
                    ComplexLanes entry = new(re.At(row * chunks, column), im.At(row * chunks, column));
                    first = first.Minus(entry, w[column]);
                    second = second.Minus(entry, x[column]);
                    third = third.Minus(entry, y[column]);
                    fourth = fourth.Minus(entry, z[column]);
                }

                Lanes inverse = _inverseDiagonal[row];
                w[row] = first * inverse;
                x[row] = second * inverse;
                y[row] = third * inverse;
                z[row] = fourth * inverse;
            }
        }
    }

    /// <summary>x ← L⁻ᴴ x, for the first <see cref="Size"/> entries of x.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void SolveUpper(ComplexSpan x)
    {
        LaneSpan re = _re.All, im = _im.All;
        for (int row = size - 1, chunks = _re.Chunks; row >= 0; row--)
        {
            ComplexLanes solved = x[row] *= _inverseDiagonal[row];
            for (nint column = 0; column < row; column++)
            {
                x[column] = x[column].MinusConjugate(solved, new(re.At(row * chunks, column), im.At(row * chunks, column)));
            }
        }
    }
}
