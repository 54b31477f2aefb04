using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using CVector = MathNet.Numerics.LinearAlgebra.Vector<System.Numerics.Complex>;

namespace Hcf.Radio.Tests;

/// <summary>A direct implementation of the model's equations on dense matrices. It shares no code with the product.</summary>
internal sealed class DenseModel
{
    private readonly Network _network;
    private readonly double _p, _c, _prelog, _distortion;
    private readonly int[] _users, _sites;
    private readonly Matrix<Complex>[][] _q, _r, _solved, _phi;

    /// <param name="distortion">ρ of the quantiser at every site that is not the cBS.</param>

    public DenseModel(Network network, double distortion = 0)
    {
        Control.UseSingleThread();
        (_network, _p, _distortion) = (network, network.UserPowerMw / 1e3, distortion);
        (_c, _prelog) = (_p * network.PilotLength, 1 - (double)network.PilotLength / network.CoherenceBlock);
        (_users, _sites) = ([.. Enumerable.Range(0, network.Pilots.Count)], [.. Enumerable.Range(0, network.Sites.Count)]);
        Func<int, int, Matrix<Complex>> correlation = DenseArrays.Of(network);
        Matrix<Complex>[][] los = Each((s, k) => Los(s, k).OuterProduct(Los(s, k).Conjugate()));
        _q = Each((s, k) => Beta(s, k) / (1 + KFactor(s, k)) * correlation(s, k));
        _r = Each((s, k) => los[s][k] + _q[s][k]);
        _solved = Each((s, k) => Gamma(s, network.Pilots[k]).Solve(_q[s][k]));
        _phi = Each((s, k) => los[s][k] + _c * _q[s][k] * _solved[s][k]);
    }

    public Matrix<Complex> Gamma(int s, int pilot) => _users.Where(k => _network.Pilots[k] == pilot)
        .Aggregate(Identity(s) * Noise(s, [.. _users.Select(_ => 1.0)]), (sum, k) => sum + _c * _q[s][k]);

    public CVector Estimate(int s, int k) => Los(s, k) + Math.Sqrt(_c) * _solved[s][k].ConjugateTransposeThisAndMultiply(
        _users.Where(j => _network.Pilots[j] == _network.Pilots[k]).Aggregate(
            CVector.Build.DenseOfEnumerable(_network.Sites[s].Observation![_network.Pilots[k]]),
            (rest, j) => rest - Math.Sqrt(_c) * Los(s, j)));

    public Matrix<Complex> Error(int s, int k) => _r[s][k] - _phi[s][k];

    public double[][] EqualEta() =>
        [.. _users.Select(k => _sites.Select(s => Serves(s, k) ? 1.0 / _users.Count(j => Serves(s, j)) : 0).ToArray())];

    public double[] FractionalEta()
    {
        double G(int k) => Math.Pow(_sites.Where(s => Serves(s, k)).Sum(s => Beta(s, k)), -0.5);
        return [.. _users.Select(k => G(k) / _users.Where(j => _sites.Any(s => Serves(s, k) && Serves(s, j))).Max(G))];
    }

    /// <param name="eta">[user][site].</param>
    /// <param name="shares">a_s, or null for 1.</param>
    public double[] DownlinkSe(IReadOnlyList<IReadOnlyList<double>> eta, bool coherent, double[]? shares = null) => [.. _users.Select(k =>
    {
        double signal = 0, disturbance = 1;
        foreach (int j in _users)
        {
            double[] means = new double[_sites.Length];
            foreach (int s in _sites)
            {
                double power = _network.Sites[s].PowerMw / 1e3, trace = _phi[s][j].Trace().Real, rho = Rho(s), a = shares?[s] ?? 1;
                double overlap = j == k ? trace
                    : _network.Pilots[j] == _network.Pilots[k] ? _c * (_q[s][k] * _solved[s][j]).Trace().Real : 0;
                double variance = (_r[s][k] * _phi[s][j]).Trace().Real - (j == k ? Math.Pow(Los(s, k).L2Norm(), 4) : 0);
                double amplitude = overlap * Math.Sqrt((1 - rho) * power * eta[j][s] / trace);
                double c2 = (1 - rho) * power * variance / trace + rho * power * Beta(s, k);
                means[s] = a * amplitude;
                disturbance += a * c2 * eta[j][s] + a * (1 - a) * amplitude * amplitude;
            }

            signal += j == k ? means.Sum() * means.Sum() : 0;
            disturbance += j == k ? 0 : coherent ? means.Sum() * means.Sum() : means.Sum(mean => mean * mean);
        }

        return Se(signal / disturbance);
    })];

    /// <summary>In the observed block, at full power unless η is given.</summary>
    /// <param name="formsVectors">Whether the vectors are formed with η, and not with full power.</param>
    public double[] UplinkSe(string method, IReadOnlyList<double>? eta = null, bool formsVectors = false)
    {
        (Matrix<double> coupling, double[] noise) = UplinkTerms(method, formsVectors ? [.. eta!] : null);
        eta ??= [.. _users.Select(_ => 1.0)];
        return [.. _users.Select(k => Se(eta[k] / (_users.Sum(j => coupling[k, j] * eta[j]) + noise[k])))];
    }

    /// <summary>In the observed block, for moving users. The vectors are formed with η, and allow for the mean ageing.</summary>
    public double[] AgedUplinkSe(string method, double[] eta, (double Weight, double[] Kept)[] ages)
    {
        double[] meanKept = [.. _users.Select(k => ages.Sum(age => age.Weight * age.Kept[k]))];
        double[][] se = Array.ConvertAll(ages, age =>
        {
            (Matrix<double> coupling, double[] noise) = UplinkTerms(method, eta, meanKept, age.Kept);
            return _users.Select(k => age.Weight * Se(eta[k] / (_users.Sum(j => coupling[k, j] * eta[j]) + noise[k]))).ToArray();
        });
        return [.. _users.Select(k => se.Sum(ofAge => ofAge[k]))];
    }

    /// <summary>1 / max_i ρ(F + u e_iᵀ).</summary>
    public double UplinkOptimum(string method)
    {
        (Matrix<double> coupling, double[] noise) = UplinkTerms(method);
        return Se(1 / _users.Max(
            i => coupling.MapIndexed((k, j, f) => f + (j == i ? noise[k] : 0), Zeros.Include).Evd().EigenValues.Max(x => x.Real)));
    }

    private (Matrix<double> Coupling, double[] Noise) UplinkTerms(
        string method, double[]? eta = null, double[]? meanKept = null, double[]? kept = null)
    {
        double[] ones = [.. _users.Select(_ => 1.0)];
        (eta, meanKept, kept) = (eta ?? ones, meanKept ?? ones, kept ?? ones);
        Matrix<double> coupling = Matrix<double>.Build.Dense(_users.Length, _users.Length);
        double[] noise = new double[_users.Length];
        foreach (int k in _users)
        {
            int[] serving = [.. _sites.Where(s => Serves(s, k))], sharing = [.. _users.Where(j => serving.Any(s => Serves(s, j)))];
            CVector[] h = [.. _users.Select(j => CVector.Build.DenseOfEnumerable(serving.SelectMany(s => Estimate(s, j))))];
            Matrix<Complex> Stack(Func<int, Matrix<Complex>> block) => serving.Select(block).Aggregate((a, b) => a.DiagonalStack(b));
            Matrix<Complex>[] errors = [.. _users.Select(j => Stack(s => Error(s, j)))];
            Matrix<Complex> Outer(int j) => h[j].OuterProduct(h[j].Conjugate());
            Matrix<Complex> Aged(int j) => meanKept[j] * (Outer(j) + errors[j]) + (1 - meanKept[j]) * Stack(s => _r[s][j]);
            Matrix<Complex> floor = Stack(s => Identity(s) * Noise(s, eta) / _p);
            CVector v = method switch
            {
                "mr" => h[k],
                "mmse" => _users.Aggregate(floor, (sum, j) => sum + eta[j] * Aged(j)).Solve(h[k]),
                "p-mmse" => sharing.Aggregate(floor, (sum, j) => sum + eta[j] * Aged(j)).Solve(h[k]),
                "rzf" => sharing.Aggregate(Stack(Identity) / _p, (sum, j) => sum + eta[j] * Outer(j)).Solve(h[k]),
                _ => PseudoInverse(Matrix<Complex>.Build.DenseOfColumnVectors(_users.Select(j => Math.Sqrt(eta[j]) * h[j]))
                    .ConjugateTranspose()).Column(k),
            };
            double Form(Matrix<Complex> matrix) => v.ConjugateDotProduct(matrix * v).Real;
            double signal = kept[k] * v.ConjugateDotProduct(h[k]).MagnitudeSquared();
            noise[k] = Form(Stack(s => Identity(s) * (1 + Kappa(s)))) / _p / signal;
            foreach (int j in _users)
            {
                double known = j == k ? 0 : v.ConjugateDotProduct(h[j]).MagnitudeSquared();
                Matrix<Complex> rest = Stack(s => (1 - kept[j]) * _r[s][j] + Identity(s) * (Kappa(s) * Beta(s, j)));
                coupling[k, j] = (kept[j] * known + Form(kept[j] * errors[j] + rest)) / signal;
            }
        }

        return (coupling, noise);
    }

    private static Matrix<Complex> PseudoInverse(Matrix<Complex> matrix)
    {
        MathNet.Numerics.LinearAlgebra.Factorization.Svd<Complex> svd = matrix.Svd();
        Matrix<Complex> inverted = svd.W.Transpose().Map(x => x.Magnitude > 1e-12 * svd.L2Norm ? 1 / x : 0);
        return svd.VT.ConjugateTranspose() * inverted * svd.U.ConjugateTranspose();
    }

    private CVector Los(int s, int k) =>
        Math.Sqrt(Beta(s, k) * KFactor(s, k) / (1 + KFactor(s, k))) * DenseArrays.Steering(_network.Sites[s], k);

    private double KFactor(int s, int k) => Math.Pow(10, (_network.Sites[s].KFactorDb?[k] ?? double.NegativeInfinity) / 10);

    private double Se(double sinr) => _prelog * SpecialFunctions.Log1p(sinr) / Math.Log(2);

    private double Beta(int s, int k) => Math.Pow(10, (_network.Sites[s].GainDb[k] - _network.NoiseDbm + 30) / 10);

    private double Rho(int s) => _network.Sites[s].IsCentral ? 0 : _distortion;

    private double Kappa(int s) => Rho(s) / (1 - Rho(s));

    private double Noise(int s, double[] eta) => 1 + Kappa(s) * (_p * _users.Sum(j => eta[j] * Beta(s, j)) + 1);

    private bool Serves(int s, int k) => _network.Sites[s].Serves?.Contains(k) ?? true;

    private Matrix<Complex> Identity(int s) => Matrix<Complex>.Build.DenseIdentity(_network.Sites[s].Antennas);

    private Matrix<Complex>[][] Each(Func<int, int, Matrix<Complex>> make) =>
        [.. _sites.Select(s => _users.Select(k => make(s, k)).ToArray())];
}
