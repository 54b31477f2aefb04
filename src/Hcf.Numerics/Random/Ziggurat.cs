using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>Normal values by Marsaglia and Tsang's ziggurat: 256 layers of equal area under the density, and exact tails.</summary>
internal static class Ziggurat
{
    private const int Layers = 256;
    private const double TailStart = 3.6541528853610088;
    private const double LayerArea = 0.004928673233974655;

    /// <summary>[layer]: its width. The next entry is the width of its core, which lies wholly under the density.</summary>
    public static readonly double[] Edges = LayerEdges();

    private static readonly double[] Heights = Array.ConvertAll(Edges, Density);

    [MethodImpl(Lanes.Kernel)]
    public static void Fill(ref RandomStream stream, Span<double> values, double deviation)
    {
        for (int i = 0; (i = FillCores(ref stream, values, i, deviation, out ulong bits)) < values.Length; i++)
        {
            values[i] = Finish(ref stream, bits) * deviation;
        }
    }

    /// <summary>The lowest bits choose a layer, and the highest choose a point in it.</summary>
    [MethodImpl(Lanes.Inline)]
    public static bool IsInCore(ulong bits, out double x) => IsInCore(ref Edges[0], bits, out x);

    /// <summary>The value for bits whose point missed the core. It takes more bits from the stream.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static double Finish(ref RandomStream stream, ulong bits)
    {
        double x;
        while (!IsInCore(bits, out x) && double.IsNaN(x = BeyondCore(ref stream, (int)(bits % Layers), x)))
        {
            bits = stream.Bits();
        }

        return x;
    }

    [MethodImpl(Lanes.Inline)]
    private static bool IsInCore(ref double edges, ulong bits, out double x)
    {
        nuint layer = (nuint)(bits % Layers);
        x = ((long)bits >> 11) * (1.0 / (1L << 52)) * Unsafe.Add(ref edges, layer);
        return Math.Abs(x) < Unsafe.Add(ref edges, layer + 1);
    }

    /// <summary>Fills until a point misses its layer's core, and returns that index. The state stays in registers.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static int FillCores(ref RandomStream stream, Span<double> values, int first, double deviation, out ulong lastBits)
    {
        ref double edges = ref Edges[0];
        RandomStream local = stream;
        ulong bits = 0;
        for (; (uint)first < (uint)values.Length && IsInCore(ref edges, bits = local.Bits(), out double x); first++)
        {
            values[first] = x * deviation;
        }

        stream = local;
        lastBits = bits;
        return first;
    }

    /// <summary>The value for a point in the tail or in a layer's wedge, or NaN where it is rejected.</summary>
    private static double BeyondCore(ref RandomStream stream, int layer, double x)
    {
        if (layer > 0)
        {
            double bottom = Heights[layer], top = Heights[layer + 1];
            return bottom + stream.Uniform() * (top - bottom) < Density(x) ? x : double.NaN;
        }

        while (true)
        {
            double excess = -Math.Log(1 - stream.Uniform()) / TailStart;
            if (-2 * Math.Log(1 - stream.Uniform()) > excess * excess)
            {
                return Math.CopySign(TailStart + excess, x);
            }
        }
    }

    private static double Density(double x) => Math.Exp(-0.5 * x * x);

    private static double[] LayerEdges()
    {
        double[] edges = new double[Layers + 1];
        edges[0] = LayerArea / Density(TailStart);
        edges[1] = TailStart;
        for (int i = 2; i < Layers; i++)
        {
            edges[i] = Math.Sqrt(-2 * Math.Log(LayerArea / edges[i - 1] + Density(edges[i - 1])));
        }

        return edges;
    }
}
