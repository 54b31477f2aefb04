using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using CMatrix = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace Hcf.Radio.Tests;

/// <summary>The equations of streams in one block, with a full SVD at each hop and a column for each quantiser's noise.</summary>
internal sealed class DenseStreams
{
    private static readonly MatrixBuilder<Complex> Build = CMatrix.Build;

    private readonly Network _network;
    private readonly int _users, _central;
    private readonly CMatrix[] _whiteners;
    private readonly Dictionary<int, (CMatrix Send, double[] Rho, double[] Damping)> _hops = [];

    public DenseStreams(Network network)
    {
        (_network, _users, Model) = (network, network.Pilots.Count, new(network));
        _central = network.Sites.ToList().FindIndex(site => site.IsCentral);
        _whiteners =
        [
            .. network.Sites.Select((site, s) => Enumerable.Range(0, _users)
                .Aggregate(Build.DenseIdentity(site.Antennas) * (1e3 / network.UserPowerMw), (sum, k) => sum + Model.Error(s, k)))
                .Select(z => ((z + z.ConjugateTranspose()) / 2).Cholesky().Factor.Inverse()),
        ];
        CMatrix stack = Stack(_central), error = (Build.DenseIdentity(_users) + stack.ConjugateTransposeThisAndMultiply(stack)).Inverse();
        _hops[_central] = (error.ConjugateTransposeAndMultiply(stack), [], []);
        Sinr = [.. (_hops[_central].Send * stack).Diagonal().Zip(error.Diagonal(), (gain, rest) => gain.Real / rest.Real)];
    }

    public DenseModel Model { get; }

    /// <summary>The uplink SINRs at full power.</summary>
    public double[] Sinr { get; }

    public CMatrix Estimates(int site) => Build.DenseOfColumnVectors(Enumerable.Range(0, _users).Select(k => Model.Estimate(site, k)));

    /// <summary>For each site, a column for each user and then for each stream of each link.</summary>
    public CMatrix[] Precoders(double[] amplitudes)
    {
        CMatrix[] sent = new CMatrix[_network.Sites.Count];
        Spread(_central, Build.Dense(_users, _users * (sent.Length + 1), (k, j) => k == j ? amplitudes[k] : 0), sent);
        return sent;
    }

    private IEnumerable<int> ChildrenOf(int site) => Enumerable.Range(0, _network.Sites.Count)
        .Where(s => s != _central && (_network.Sites[s].Parent ?? _central) == site);

    private CMatrix Stack(int site) => ChildrenOf(site).Select(Hop)
        .Prepend(site < 0 ? null : _whiteners[site] * Estimates(site)).OfType<CMatrix>().Aggregate((a, b) => a.Stack(b));

    private CMatrix Hop(int site)
    {
        CMatrix stack = Stack(site);
        Svd<Complex> svd = stack.Svd();
        double[] gains = [.. svd.S.Select(sigma => sigma.MagnitudeSquared())];
        int[] bits = new int[gains.Length];
        foreach ((int row, _) in gains.Index().SelectMany(each => Enumerable.Range(0, 16).Select(b =>
                (each.Index, Gain: each.Item / (1 + each.Item) * (StreamBits.Distortion(b) - StreamBits.Distortion(b + 1)))))
            .OrderByDescending(each => each.Gain).Take(_network.StreamBits ?? 0))
        {
            bits[row]++;
        }

        double[] rho = Array.ConvertAll(bits, b => _network.StreamBits is null ? 0 : StreamBits.Distortion(b));
        double[] damping = [.. rho.Zip(gains, (r, gain) => r == 1 ? 0 : Math.Sqrt(1 / (1 + r / (1 - r) * (1 + gain))))];
        _hops[site] = (svd.U.SubMatrix(0, stack.RowCount, 0, gains.Length).ConjugateTranspose(), rho, damping);
        return (_hops[site].Send * stack).MapIndexed((i, _, entry) => entry * damping[i]);
    }

    private void Spread(int site, CMatrix rows, CMatrix[] sent)
    {
        (CMatrix all, int used) = (_hops[site].Send.ConjugateTransposeThisAndMultiply(rows), site < 0 ? 0 : _network.Sites[site].Antennas);
        if (site >= 0)
        {
            sent[site] = _whiteners[site].ConjugateTransposeThisAndMultiply(all.SubMatrix(0, used, 0, all.ColumnCount));
        }

        foreach (int child in ChildrenOf(site))
        {
            (_, double[] rho, double[] damping) = _hops[child];
            CMatrix part = all.SubMatrix(used, rho.Length, 0, all.ColumnCount).MapIndexed((i, _, entry) => entry * damping[i]);
            for (int i = 0; i < rho.Length; i++)
            {
                part[i, _users * (child + 1) + i] = rho[i] == 1 ? 0 : Math.Sqrt(rho[i] / (1 - rho[i])) * part.Row(i).L2Norm();
            }

            used += rho.Length;
            Spread(child, part, sent);
        }
    }
}
