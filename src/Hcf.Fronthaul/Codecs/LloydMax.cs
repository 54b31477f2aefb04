using System.Runtime.CompilerServices;
using Hcf.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;

namespace Hcf.Fronthaul;

/// <summary>
/// The scalar quantiser with the least mean square error for a Gaussian: each level is the mean of the values nearest to it.
/// </summary>
internal sealed class LloydMax : Quantiser
{
    private const int NewtonSteps = 8;

    /// <summary>The outermost cell ends this far beyond its start, where the density no longer counts.</summary>
    private const double TailWidth = 9;

    private static readonly GaussLegendreRule NarrowRule = new(0, 1, 10), WideRule = new(0, 1, 64);

    private readonly int _bits;

    /// <summary>The positive half, rising; the sign has a bit of its own.</summary>
    private readonly double[] _levels, _ends;

    /// <summary>The value of each code.</summary>
    private readonly double[] _decoded;

    /// <summary>
    /// The cell just below each bucket. A bucket is half as wide as the narrowest cell, so a value is in that or the next.
    /// </summary>
    private readonly ushort[] _cells;
    private readonly double _bucketsPerUnit;

    public LloydMax(int bits)
    {
        int count = 1 << (bits - 1);
        // With many levels their density follows the cube root of the source's, which is a Gaussian of variance 3.
        _bits = bits;
        _levels = [.. Enumerable.Range(0, count).Select(i => Normal.InvCDF(0, Math.Sqrt(3), 0.5 + (i + 0.5) / (2 * count)))];
        for (int step = 0; step < NewtonSteps; step++)
        {
            Improve();
        }

        _ends = [.. Enumerable.Range(1, count - 1).Select(Edge), double.NaN];
        _decoded = [.. _levels.SelectMany(level => new[] { level, -level })];
        _bucketsPerUnit = 2 / Edge(1);
        _cells = new ushort[(int)(Edge(count - 1) * _bucketsPerUnit) + 2];
        for (int bucket = 0, cell = 0; bucket < _cells.Length; bucket++)
        {
            _cells[bucket] = (ushort)(cell += (bucket - 0.25) / _bucketsPerUnit >= _ends[cell] ? 1 : 0);
        }

        Distortion = 2 * Enumerable.Range(0, count).Sum(i => Cell(i).SquareError);
    }

    public override double Distortion { get; }

    protected override double Gain => 1 - Distortion;

    [MethodImpl(Lanes.Kernel)]
    protected override byte[] Pack(ReadOnlySpan<double> values)
    {
        byte[] payload = new byte[((long)values.Length * _bits + 7) / 8];
        (BitCursor cursor, double[] ends, ushort[] cells, double perBucket, int bits) =
            (new(payload), _ends, _cells, _bucketsPerUnit, _bits);
        double last = cells.Length - 1;
        foreach (double value in values)
        {
            double size = Math.Abs(value);
            int cell = cells[double.ConvertToIntegerNative<int>(double.MinNumber(size * perBucket, last))];
            cell += size >= ends[cell] ? 1 : 0;
            cursor.Write(2 * cell + (value < 0 ? 1 : 0), bits);
        }

        cursor.Flush();
        return payload;
    }

    [MethodImpl(Lanes.Kernel)]
    protected override void Unpack(byte[] payload, Span<double> values)
    {
        (BitCursor cursor, double[] decoded, int bits) = (new(payload), _decoded, _bits);
        foreach (ref double value in values)
        {
            value = decoded[cursor.Read(bits)];
        }
    }

    private static double Density(double x) => Normal.PDF(0, 1, x);

    private double Edge(int cell) =>
        cell == 0 ? 0 : cell == _levels.Length ? Edge(cell - 1) + TailWidth : (_levels[cell - 1] + _levels[cell]) / 2;

    /// <summary>Integrals over a cell, taken about its level so that narrow cells lose no digits.</summary>
    private (double Mass, double Error, double SquareError) Cell(int cell)
    {
        double start = Edge(cell), width = Edge(cell + 1) - start, mass = 0, error = 0, square = 0;
        GaussLegendreRule rule = width < 1 ? NarrowRule : WideRule;
        for (int i = 0; i < rule.Order; i++)
        {
            double x = start + width * rule.GetAbscissa(i), weight = width * rule.GetWeight(i) * Density(x), offset = x - _levels[cell];
            (mass, error, square) = (mass + weight, error + weight * offset, square + weight * offset * offset);
        }

        return (mass, error, square);
    }

    /// <summary>
    /// One Newton step on level = centroid. The Jacobian is tridiagonal, and Lloyd's own iteration would take 4^bits steps.
    /// </summary>
    private void Improve()
    {
        int count = _levels.Length;
        double[] carry = new double[count], steps = new double[count];
        for (int i = 0; i < count; i++)
        {
            (double mass, double error, _) = Cell(i);
            double Pull(int edge) =>
                edge == 0 || edge == count ? 0 : Math.Abs(Edge(edge) - _levels[i] - error / mass) * Density(Edge(edge)) / 2;
            double below = Pull(i), above = Pull(i + 1), pivot = mass - below - above - (i > 0 ? below * carry[i - 1] : 0);
            (carry[i], steps[i]) = (above / pivot, (error + (i > 0 ? below * steps[i - 1] : 0)) / pivot);
        }

        for (int i = count - 1; i >= 0; i--)
        {
            _levels[i] += steps[i] += i + 1 < count ? carry[i] * steps[i + 1] : 0;
        }
    }
}
