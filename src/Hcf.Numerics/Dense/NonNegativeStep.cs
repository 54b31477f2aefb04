using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>A Newton step that minimises ½ (x − x₀)ᵀH(x − x₀) − gᵀ(x − x₀) over x ≥ 0, by Lawson and Hanson's active set.</summary>
/// <remarks>H may be singular. It is scaled to a unit diagonal, and gets a small ridge.</remarks>
internal sealed class NonNegativeStep(int size)
{
    private const double Ridge = 1e-9;

    private readonly double[] _scale = new double[size], _factor = new double[size * size], _move = new double[size];
    private readonly double[] _descent = new double[size];
    private readonly List<int> _free = [];

    /// <param name="hessian">The n × n matrix H, which is overwritten.</param>
    /// <param name="descent">The negative gradient g.</param>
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
            UpdateDescent(hessian, descent, start, x);
            if (!MoveFree(hessian, x))
            {
                continue;
            }

            UpdateDescent(hessian, descent, start, x);
            int steepest = -1;
            for (int i = 0; i < size; i++)
            {
                bool canIncrease = x[i] == 0 && _descent[i] > 1e-14 && !_free.Contains(i);
                steepest = canIncrease && (steepest < 0 || _descent[i] / _scale[i] > _descent[steepest] / _scale[steepest]) ? i : steepest;
            }

            if (steepest < 0)
            {
                return;
            }

            _free.Add(steepest);
        }
    }

    private void UpdateDescent(double[] hessian, double[] descent, double[] start, double[] x)
    {
        descent.CopyTo(_descent, 0);
        for (int j = 0; j < size; j++)
        {
            double moved = x[j] - start[j];
            for (int i = 0; i < size && moved != 0; i++)
            {
                _descent[i] -= hessian[(j * size) + i] * moved;
            }
        }
    }

    /// <summary>Moves the free entries towards their minimum. If an entry reaches 0 first, fixes it there and returns false.</summary>
    private bool MoveFree(double[] hessian, double[] x)
    {
        int count = _free.Count;
        for (int a = 0; a < count; a++)
        {
            _move[a] = _descent[_free[a]] / _scale[_free[a]];
            for (int b = 0; b <= a; b++)
            {
                _factor[(a * count) + b] = hessian[(_free[a] * size) + _free[b]] / (_scale[_free[a]] * _scale[_free[b]]);
            }
        }

        RealCholesky.Factor(_factor, count, Ridge);
        RealCholesky.Solve(_factor, _move.AsSpan(0, count));
        double share = 1;
        int atBound = -1;
        for (int a = 0; a < count; a++)
        {
            double move = _move[a] /= _scale[_free[a]];
            (share, atBound) = x[_free[a]] + (share * move) < 0 ? (-x[_free[a]] / move, a) : (share, atBound);
        }

        for (int a = 0; a < count; a++)
        {
            x[_free[a]] = a == atBound ? 0 : Math.Max(x[_free[a]] + (share * _move[a]), 0);
        }

        if (atBound >= 0)
        {
            _free.RemoveAt(atBound);
        }

        return atBound < 0;
    }
}
