using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>Anderson acceleration of x ← g(x). The next point combines recent values of g, to minimise the weighted residual.</summary>
internal sealed class Anderson(Arena arena, int size, int memory)
{
    private readonly LaneTable _residualSteps = new(arena, memory, size), _imageSteps = new(arena, memory, size);
    private readonly LaneTable _weighted = new(arena, memory, size);
    private readonly LaneTable _last = new(arena, 2, size);
    private readonly double[] _factor = new double[memory * memory], _coefficients = new double[memory];
    private int _steps;

    public void Reset() => _steps = 0;

    /// <summary>Replaces x by the next point.</summary>
    /// <param name="image">g(x).</param>
    /// <param name="weights">The weight of each squared entry of the residual g(x) − x.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Step(LaneSpan x, LaneSpan image, LaneSpan weights)
    {
        int depth = Math.Min(_steps, memory), newest = (_steps + memory - 1) % memory;
        _steps++;
        LaneSpan residual = _last[0], lastImage = _last[1], residualStep = _residualSteps[newest], imageStep = _imageSteps[newest];
        for (nint i = 0; i < x.Length; i++)
        {
            Lanes now = image[i] - x[i];
            residualStep[i] = now - residual[i];
            imageStep[i] = image[i] - lastImage[i];
            residual[i] = now;
            x[i] = lastImage[i] = image[i];
        }

        // Solve the normal equations by Cholesky. A small ridge keeps them solvable when the steps become parallel.
        Span<double> factor = _factor, coefficients = _coefficients;
        for (int a = 0; a < depth; a++)
        {
            LaneSpan weighted = _weighted[a], step = _residualSteps[a];
            for (nint i = 0; i < x.Length; i++)
            {
                weighted[i] = step[i] * weights[i];
            }

            double right = weighted.Dot(residual);
            for (int b = 0; b <= a; b++)
            {
                double entry = weighted.Dot(_residualSteps[b]) * (a == b ? 1 + 1e-9 : 1);
                for (int c = 0; c < b; c++)
                {
                    entry -= factor[a * memory + c] * factor[b * memory + c];
                }

                factor[a * memory + b] = a != b ? entry * factor[b * memory + b] : entry > 0 ? 1 / Math.Sqrt(entry) : 0;
                right -= a != b ? factor[a * memory + b] * coefficients[b] : 0;
            }

            coefficients[a] = right * factor[a * memory + a];
        }

        for (int a = depth - 1; a >= 0; a--)
        {
            for (int b = a + 1; b < depth; b++)
            {
                coefficients[a] -= factor[b * memory + a] * coefficients[b];
            }

            Lanes share = coefficients[a] *= factor[a * memory + a];
            LaneSpan step = _imageSteps[a];
            for (nint i = 0; i < x.Length; i++)
            {
                x[i] = x[i].Minus(share, step[i]);
            }
        }
    }
}
