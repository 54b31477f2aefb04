using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>Anderson acceleration of x ← g(x): the next point is the mix of recent g's whose weighted residual is least.</summary>
internal sealed class Anderson(Arena arena, int size, int memory)
{
    private readonly LaneTable _residualSteps = new(arena, memory, size), _imageSteps = new(arena, memory, size), _weighted = new(arena, memory, size);
    private readonly LaneTable _last = new(arena, 2, size);
    private readonly double[] _factor = new double[memory * memory], _mix = new double[memory];
    private int _seen;

    public void Forget() => _seen = 0;

    /// <summary>Replaces x by the next point.</summary>
    /// <param name="image">g(x).</param>
    /// <param name="weights">What each squared residual counts.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Step(LaneSpan x, LaneSpan image, LaneSpan weights)
    {
        int depth = Math.Min(_seen, memory), newest = (_seen + memory - 1) % memory;
        _seen++;
        LaneSpan residual = _last[0], lastImage = _last[1], residualStep = _residualSteps[newest], imageStep = _imageSteps[newest];
        for (nint i = 0; i < x.Length; i++)
        {
            Lanes now = image[i] - x[i];
            residualStep[i] = now - residual[i];
            imageStep[i] = image[i] - lastImage[i];
            residual[i] = now;
            x[i] = lastImage[i] = image[i];
        }

        // Normal equations by Cholesky. A little ridge keeps them solvable when the steps become parallel.
        Span<double> factor = _factor, mix = _mix;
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
                right -= a != b ? factor[a * memory + b] * mix[b] : 0;
            }

            mix[a] = right * factor[a * memory + a];
        }

        for (int a = depth - 1; a >= 0; a--)
        {
            for (int b = a + 1; b < depth; b++)
            {
                mix[a] -= factor[b * memory + a] * mix[b];
            }

            Lanes share = mix[a] *= factor[a * memory + a];
            LaneSpan step = _imageSteps[a];
            for (nint i = 0; i < x.Length; i++)
            {
                x[i] = x[i].Minus(share, step[i]);
            }
        }
    }
}
