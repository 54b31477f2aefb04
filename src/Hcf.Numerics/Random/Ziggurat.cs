using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>Normal values by Marsaglia and Tsang's ziggurat: 256 layers of equal area under the density, and exact tails.</summary>
internal static class Ziggurat
{
    private const int Layers = 256;
    private const double TailStart = 3.6541528853610088;
    private const double LayerArea = 0.004928673233974655;

    private static readonly double[] Edges = LayerEdges(), Heights = Array.ConvertAll(Edges, Density);

    [MethodImpl(Lanes.Kernel)]
    public static void Fill(ref RandomStream stream, Span<double> values, double deviation)
    {
        for (int i = 0; (i = FillCores(ref stream, values, i, deviation, out int layer, out double x)) < values.Length;)
        {
            x = BeyondCore(ref stream, layer, x);
            if (!double.IsNaN(x))
            {
                values[i++] = x * deviation;
            }
        }
    }

    /// <summary>Fills until a point misses its layer's core, and returns that index. The state stays in registers.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static int FillCores(ref RandomStream stream, Span<double> values, int first, double deviation, out int layer, out double x)
    {
        ref double edges = ref Edges[0];
        RandomStream local = stream;
        nuint index = 0;
        double value = 0;
        for (; (uint)first < (uint)values.Length; first++)
        {
            ulong bits = local.Bits();
            index = (nuint)(bits % Layers);
            value = ((long)bits >> 11) * (1.0 / (1L << 52)) * Unsafe.Add(ref edges, index);
            if (Math.Abs(value) >= Unsafe.Add(ref edges, index + 1))
            {
                break;
            }

            values[first] = value * deviation;
        }

        stream = local;
        layer = (int)index;
        x = value;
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
