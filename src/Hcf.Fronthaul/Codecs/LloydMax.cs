using System.Runtime.CompilerServices;
using Hcf.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;

namespace Hcf.Fronthaul;

/// <summary>The scalar quantiser with the minimum mean square error for Gaussian input. Each level is the centroid of its cell.</summary>
internal sealed class LloydMax : Quantiser
{
    private const int NewtonSteps = 8;

    /// <summary>Up to this many bits, there are few cell edges, and the codes of one vector fit into a 32-bit word.</summary>
    private const int MostBitsToCount = 4;

    /// <summary>The width of the outermost cell in the integrals. The density beyond it is negligible.</summary>
    private const double TailWidth = 9;

    private static readonly GaussLegendreRule NarrowRule = new(0, 1, 10), WideRule = new(0, 1, 64);

    private readonly int _bits;

    /// <summary>The positive levels in ascending order. The sign is coded in a separate bit.</summary>
    private readonly double[] _levels;

    /// <summary>The value of each code.</summary>
    private readonly double[] _decoded;

    /// <summary>
    /// [bucket]: the cell edge that a value in the bucket is compared with. A bucket is half as wide as the narrowest cell, so only two
    /// codes are possible in it: one below the edge, and one from the edge upwards.
    /// </summary>
    private readonly double[] _edges;
    private readonly ushort[] _codes;
    private readonly double _bucketsPerUnit;

    /// <summary>The edges between the positive cells, and the factor that shifts each lane's code to its position in a word.</summary>
    private readonly double[] _positiveEdges, _laneFactors;

    public LloydMax(int bits)
    {
        int count = 1 << (bits - 1);
        // Initial guess: the density of many levels is the cube root of the input's density, which is a Gaussian of variance 3.
        _bits = bits;
        _levels = [.. Enumerable.Range(0, count).Select(i => Normal.InvCDF(0, Math.Sqrt(3), 0.5 + (i + 0.5) / (2 * count)))];
        for (int step = 0; step < NewtonSteps; step++)
        {
            Improve();
        }

        _decoded = [.. _levels.SelectMany(level => new[] { level, -level })];
        _positiveEdges = [.. Enumerable.Range(1, count - 1).Select(Edge)];
        _laneFactors = [.. Enumerable.Range(0, Lanes.Count).Select(lane => Math.ScaleB(1, lane * bits))];
        _bucketsPerUnit = 2 / Edge(1);
        int middle = (int)(Edge(count - 1) * _bucketsPerUnit) + 2;
        _edges = new double[2 * middle + 1];
        _codes = new ushort[4 * middle + 2];
        for (int bucket = 0, cell = -count; bucket < _edges.Length; bucket++)
        {
            // Cells are numbered from −count here. An edge belongs to the cell that is farther from zero, and zero is positive.
            cell += (bucket - middle - 0.75) / _bucketsPerUnit >= EndOf(cell) ? 1 : 0;
            _edges[bucket] = EndOf(cell);
            _codes[2 * bucket] = CodeOf(cell);
            _codes[2 * bucket + 1] = CodeOf(cell + 1);
        }

        double EndOf(int cell) => cell == count - 1 ? double.NaN : cell >= -1 ? Edge(cell + 1) : Math.BitIncrement(-Edge(-cell - 1));
        static ushort CodeOf(int cell) => (ushort)(cell >= 0 ? 2 * cell : -2 * cell - 1);
        Distortion = 2 * Enumerable.Range(0, count).Sum(i => Cell(i).SquareError);
    }

    public override double Distortion { get; }

    protected override double Gain => 1 - Distortion;

    protected override int PayloadBytes(int values) => checked((int)(((long)values * _bits + 7) / 8));

    /// <summary>Collects as many codes as fit into a 32-bit word, and writes them together.</summary>
    [MethodImpl(Lanes.Kernel)]
    protected override void Pack(ReadOnlySpan<double> values, byte[] payload)
    {
        BitCursor cursor = new(payload);
        double[] edges = _edges;
        ushort[] codes = _codes;
        int bits = _bits;
        double perUnit = _bucketsPerUnit;
        double middle = edges.Length / 2.0;
        double last = edges.Length - 1;
        int start = bits <= MostBitsToCount ? PackByCounting(values, ref cursor) : 0;
        for (int perWord = 32 / bits; start < values.Length; start += perWord)
        {
            int word = 0, filled = 0;
            foreach (double value in values.Slice(start, Math.Min(perWord, values.Length - start)))
            {
                int bucket = double.ConvertToIntegerNative<int>(double.MinNative(double.MaxNative(value * perUnit + middle, 0), last));
                word |= codes[2 * bucket + (value >= edges[bucket] ? 1 : 0)] << filled;
                filled += bits;
            }

            cursor.Write(word, filled);
        }

        cursor.Flush();
    }

    [MethodImpl(Lanes.Kernel)]
    protected override void Unpack(byte[] payload, Span<double> values)
    {
        BitCursor cursor = new(payload);
        double[] decoded = _decoded;
        int bits = _bits;
        for (int start = 0, perWord = 32 / bits, mask = (1 << bits) - 1; start < values.Length; start += perWord)
        {
            Span<double> group = values.Slice(start, Math.Min(perWord, values.Length - start));
            int word = cursor.Read(group.Length * bits);
            foreach (ref double value in group)
            {
                value = decoded[word & mask];
                word >>>= bits;
            }
        }
    }

    /// <summary>Packs whole vectors. A code is found by counting the edges below the value. Returns the number of values packed.</summary>
    [MethodImpl(Lanes.Inline)]
    private int PackByCounting(ReadOnlySpan<double> values, ref BitCursor cursor)
    {
        Lanes factors = Lanes.Load(ref _laneFactors[0]);
        int start = 0;
        for (; start + Lanes.Count <= values.Length; start += Lanes.Count)
        {
            Lanes value = Lanes.Load(ref Unsafe.AsRef(in values[start])), size = Lanes.Max(value, -value);
            Lanes code = Lanes.IfPositive(-value, 1.0);
            foreach (double edge in _positiveEdges)
            {
                code = Lanes.IfPositive(edge - size, code, code + 2.0);
            }

            cursor.Write((int)double.ConvertToIntegerNative<long>((code * factors).Sum()), Lanes.Count * _bits);
        }

        return start;
    }

    private static double Density(double x) => Normal.PDF(0, 1, x);

    private double Edge(int cell) =>
        cell == 0 ? 0 : cell == _levels.Length ? Edge(cell - 1) + TailWidth : (_levels[cell - 1] + _levels[cell]) / 2;

    /// <summary>The moments of order 0 to 2 of a cell. They are taken about its level, so that narrow cells lose no precision.</summary>
    private (double Mass, double Error, double SquareError) Cell(int cell)
    {
        double start = Edge(cell), width = Edge(cell + 1) - start, mass = 0, error = 0, square = 0;
        GaussLegendreRule rule = width < 1 ? NarrowRule : WideRule;
        for (int i = 0; i < rule.Order; i++)
        {
            double x = start + width * rule.GetAbscissa(i), weight = width * rule.GetWeight(i) * Density(x), offset = x - _levels[cell];
            mass += weight;
            error += weight * offset;
            square += weight * offset * offset;
        }

        return (mass, error, square);
    }

    /// <summary>One Newton step on level = centroid, with a tridiagonal Jacobian. Lloyd's iteration would need 4^bits steps.</summary>
    private void Improve()
    {
        int count = _levels.Length;
        double[] carry = new double[count], steps = new double[count];
        for (int i = 0; i < count; i++)
        {
            (double mass, double error, _) = Cell(i);
            double Coupling(int edge) =>
                edge == 0 || edge == count ? 0 : Math.Abs(Edge(edge) - _levels[i] - error / mass) * Density(Edge(edge)) / 2;
            double below = Coupling(i), above = Coupling(i + 1), pivot = mass - below - above - (i > 0 ? below * carry[i - 1] : 0);
            carry[i] = above / pivot;
            steps[i] = (error + (i > 0 ? below * steps[i - 1] : 0)) / pivot;
        }

        for (int i = count - 1; i >= 0; i--)
        {
            steps[i] += i + 1 < count ? carry[i] * steps[i + 1] : 0;
            _levels[i] += steps[i];
        }
    }
}
