using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>One user's amplitudes ν in the sum-SE solver. There is one amplitude for each serving site, or one for all sites.</summary>
/// <param name="gains">The gains A, which are all positive.</param>
/// <param name="usage">W: the share of each site's limit that ν² = 1 takes.</param>
internal sealed class Beam(int user, double[] gains, double[] amplitudes, int[] sites, double[] usage)
{
    private const int MaxPivots = 50;

    private readonly double[] _own = new double[gains.Length], _cost = new double[gains.Length], _inverse = new double[gains.Length];
    private double[][] _columns = [];
    private double[] _system = [], _side = [];
    private double _alpha, _gain;

    public int User => user;

    public int Size => gains.Length;

    public int[] Sites => sites;

    public double[] Amplitudes => amplitudes;

    /// <summary>C², as [amplitude][victim].</summary>
    public required double[][] Interference { get; init; }

    /// <summary>B: the contamination terms, which add in amplitude at each victim.</summary>
    public (int Victim, double[] Gains)[] Leaks { get; init; } = [];

    /// <summary>a = A·ν.</summary>
    public double Signal => Dot(gains, amplitudes);

    /// <summary>Adds Σ C²ν² + (B·ν)² to each user's interference.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void AddInterference(double[] interference)
    {
        for (int t = 0; t < Size; t++)
        {
            double power = amplitudes[t] * amplitudes[t];
            double[] terms = Interference[t];
            for (int k = 0; k < terms.Length; k++)
            {
                interference[k] += power * terms[k];
            }
        }

        foreach ((int victim, double[] leak) in Leaks)
        {
            double sum = Dot(leak, amplitudes);
            interference[victim] += sum * sum;
        }
    }

    /// <summary>Adds W ν² to each site's load.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void AddLoads(double[] loads)
    {
        for (int i = 0; i < sites.Length; i++)
        {
            loads[sites[i]] += usage[i] * amplitudes[At(i)] * amplitudes[At(i)];
        }
    }

    /// <summary>Sets α and λ of the lower bound α ln (A·ν)² − Σ_k λ_k I_k on the sum SE.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void SetBound(double alpha, double[] lambda)
    {
        if (_columns.Length == 0)
        {
            _columns = [.. Enumerable.Range(0, Leaks.Length + 1).Select(_ => new double[Size])];
            _system = new double[_columns.Length * _columns.Length];
            _side = new double[_columns.Length];
        }

        _alpha = alpha;
        for (int t = 0; t < Size; t++)
        {
            _own[t] = Dot(Interference[t], lambda);
        }

        for (int r = 0; r < Leaks.Length; r++)
        {
            double root = Math.Sqrt(lambda[Leaks[r].Victim]);
            for (int t = 0; t < Size; t++)
            {
                _columns[r][t] = root * Leaks[r].Gains[t];
            }
        }
    }

    /// <summary>
    /// The stationarity residual of ν under the sites' Lagrange multipliers μ. Half the gradient is P − Q, with P = A a/T and Q = Dν + Σ_k
    /// λ_k B (B·ν).
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    public double Residual(double total, double[] mu)
    {
        SetCosts(mu);
        double ratio = Signal / total, worst = 0, slack = 0;
        for (int r = 0; r < Leaks.Length; r++)
        {
            _side[r] = Dot(_columns[r], amplitudes);
        }

        for (int t = 0; t < Size; t++)
        {
            double p = gains[t] * ratio, q = _cost[t] * amplitudes[t];
            for (int r = 0; r < Leaks.Length; r++)
            {
                q += _columns[r][t] * _side[r];
            }

            worst = p > 0 ? Math.Max(worst, 1 - (q / p)) : worst;
            slack += amplitudes[t] * (q - p);
        }

        return Math.Max(worst, slack);
    }

    /// <summary>
    /// Maximises the bound for the multipliers μ, and returns this beam's term α ln A·d of the dual. With D = Σ_k λ_k C² + Wμ, the
    /// direction d ≥ 0 minimises ½ Σ D d² + ½ Σ_k λ_k (B·d)² − A·d, and ν = d √(α / A·d).
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    public double Maximise(double[] mu)
    {
        SetCosts(mu);
        for (int t = 0; t < Size; t++)
        {
            _inverse[t] = 1 / _cost[t];
        }

        for ((int pivot, bool isSettled) = (0, false); !isSettled && pivot < MaxPivots; pivot++)
        {
            FactorCoupling(Leaks.Length);
            for (int r = 0; r < Leaks.Length; r++)
            {
                _side[r] = Dot(_columns[r], _inverse, gains);
            }

            RealCholesky.Solve(_system, _side.AsSpan(0, Leaks.Length));
            isSettled = true;
            for (int t = 0; t < Size; t++)
            {
                double net = gains[t];
                for (int r = 0; r < Leaks.Length; r++)
                {
                    net -= _columns[r][t] * _side[r];
                }

                isSettled &= net > 0 == _inverse[t] > 0;
                (amplitudes[t], _inverse[t]) = net > 0 ? (net / _cost[t], 1 / _cost[t]) : (0, 0);
            }
        }

        _gain = Signal;
        Scale(Math.Sqrt(_alpha / _gain));
        return _alpha * Math.Log(_gain);
    }

    public void Scale(double factor)
    {
        for (int t = 0; t < Size; t++)
        {
            amplitudes[t] *= factor;
        }
    }

    /// <summary>
    /// After <see cref="Maximise"/>, adds this beam's term 2 Jᵀ M⁻¹ J of the dual's Hessian, with J = Wν and M = D + Σ_k λ_k BBᵀ +
    /// AAᵀ/(A·d) over the amplitudes above 0. M is a diagonal plus a few columns, so Woodbury's identity inverts it.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    public void AddHessian(double[] hessian, int stride)
    {
        int rank = _columns.Length;
        for (int t = 0; t < Size; t++)
        {
            _columns[^1][t] = gains[t] / Math.Sqrt(_gain);
        }

        FactorCoupling(rank);
        for (int i = 0; i < sites.Length; i++)
        {
            double first = usage[i] * amplitudes[At(i)] * _inverse[At(i)];
            for (int r = 0; r < rank; r++)
            {
                _side[r] = first * _columns[r][At(i)];
            }

            RealCholesky.Solve(_system, _side);
            for (int m = 0; m < sites.Length && first > 0; m++)
            {
                int t = At(m);
                double coupled = 0;
                for (int r = 0; r < rank; r++)
                {
                    coupled += _side[r] * _columns[r][t];
                }

                hessian[(sites[i] * stride)
                    + sites[m]] += 2 * usage[m] * amplitudes[t] * ((t == At(i) ? first : 0) - (coupled * _inverse[t]));
            }
        }
    }

    private static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    private static double Dot(double[] a, double[] weights, double[] b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * weights[i] * b[i];
        }

        return sum;
    }

    /// <summary>The amplitude that loads the i-th site.</summary>
    private int At(int i) => Size == 1 ? 0 : i;

    private void SetCosts(double[] mu)
    {
        _own.CopyTo(_cost, 0);
        for (int i = 0; i < sites.Length; i++)
        {
            _cost[At(i)] += usage[i] * mu[sites[i]];
        }
    }

    /// <summary>Factors I + Uᵀ D⁻¹ U, where U holds the first <paramref name="rank"/> columns. No pivot is below 1.</summary>
    private void FactorCoupling(int rank)
    {
        for (int r = 0; r < rank; r++)
        {
            for (int c = 0; c <= r; c++)
            {
                _system[(r * rank) + c] = Dot(_columns[r], _inverse, _columns[c]) + (r == c ? 1 : 0);
            }
        }

        RealCholesky.Factor(_system, rank, minPivot: 1);
    }
}
