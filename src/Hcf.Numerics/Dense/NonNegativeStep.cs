using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>A Newton step that keeps x ≥ 0: it minimises ½ (x − x₀)ᵀH(x − x₀) − gᵀ(x − x₀), by Lawson and Hanson's active set.</summary>
/// <remarks>H may be singular. It is scaled to a unit diagonal, and gets a small ridge.</remarks>
internal sealed class NonNegativeStep(int size)
{
    private const double Ridge = 1e-9;

    private readonly double[] _scale = new double[size], _factor = new double[size * size], _move = new double[size];
    private readonly double[] _downhill = new double[size];
    private readonly List<int> _free = [];

    /// <param name="hessian">H, which is overwritten.</param>
    /// <param name="descent">g, the gradient's opposite.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Solve(double[] hessian, double[] descent, double[] start, double[] x)
    {
        _free.Clear();
        for (int i = 0; i < size; i++)
        {
            double diagonal = Math.Max(hessian[(i * size) + i], 0), padded = diagonal + (1e-12 / (1 + start[i]));
            _scale[i] = Math.Sqrt(padded);
            x[i] = start[i];
            hessian[(i * size) + i] = diagonal + (Ridge * padded);
            if (start[i] > 0)
            {
                _free.Add(i);
            }
        }

        for (int round = 0; round < 10 * size; round++)
        {
            MeasureSlope(hessian, descent, start, x);
            if (!MoveFree(hessian, x))
            {
                continue;
            }

            MeasureSlope(hessian, descent, start, x);
            int steepest = -1;
            for (int i = 0; i < size; i++)
            {
                bool wantsUp = x[i] == 0 && _downhill[i] > 1e-14 && !_free.Contains(i);
                steepest = wantsUp && (steepest < 0 || _downhill[i] / _scale[i] > _downhill[steepest] / _scale[steepest]) ? i : steepest;
            }

            if (steepest < 0)
            {
                return;
            }

            _free.Add(steepest);
        }
    }

    private void MeasureSlope(double[] hessian, double[] descent, double[] start, double[] x)
    {
        descent.CopyTo(_downhill, 0);
        for (int j = 0; j < size; j++)
        {
            double moved = x[j] - start[j];
            for (int i = 0; i < size && moved != 0; i++)
            {
                _downhill[i] -= hessian[(j * size) + i] * moved;
            }
        }
    }

    /// <summary>Moves the free entries to their minimum. False if one of them reached 0 first, which is then no longer free.</summary>
    private bool MoveFree(double[] hessian, double[] x)
    {
        int count = _free.Count;
        for (int a = 0; a < count; a++)
        {
            _move[a] = _downhill[_free[a]] / _scale[_free[a]];
            for (int b = 0; b <= a; b++)
            {
                _factor[(a * count) + b] = hessian[(_free[a] * size) + _free[b]] / (_scale[_free[a]] * _scale[_free[b]]);
            }
        }

        RealCholesky.Factor(_factor, count, Ridge);
        RealCholesky.Solve(_factor, _move.AsSpan(0, count));
        double share = 1;
        int blocked = -1;
        for (int a = 0; a < count; a++)
        {
            double move = _move[a] /= _scale[_free[a]];
            (share, blocked) = x[_free[a]] + (share * move) < 0 ? (-x[_free[a]] / move, a) : (share, blocked);
        }

        for (int a = 0; a < count; a++)
        {
            x[_free[a]] = a == blocked ? 0 : Math.Max(x[_free[a]] + (share * _move[a]), 0);
        }

        if (blocked >= 0)
        {
            _free.RemoveAt(blocked);
        }

        return blocked < 0;
    }
}
