using System.Numerics;
using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>
/// Z = Σ_j η_j Θ_j + (noise / p) I at a site: what disturbs it once the estimated channels are accounted for. Each is factored once.
/// </summary>
internal sealed class ResidualNoise(NetworkShape shape)
{
    private readonly Dictionary<(int Site, int[] Heard), HermitianFactor> _factors = [];
    private readonly Dictionary<int, Stack<HermitianFactor>> _spareBySize = [];
    private readonly ComplexTable _diagonals = new(2, shape.LargestArray);
    private readonly LaneTable _included = new(1, shape.Users), _eta = new(1, shape.Users);
    private ChannelStatistics? _statistics;
    private double _quantisationNoise;

    public void Reset(ChannelStatistics statistics, LaneTable eta, double quantisationNoise)
    {
        (_statistics, _quantisationNoise) = (statistics, quantisationNoise);
        eta.Row(0).CopyTo(_eta.Row(0));
        foreach (HermitianFactor factor in _factors.Values)
        {
            _spareBySize[factor.Size].Push(factor);
        }

        _factors.Clear();
    }

    public HermitianFactor At(int site, int[] heard)
    {
        if (!_factors.TryGetValue((site, heard), out HermitianFactor? factor))
        {
            int size = shape.Sites[site].Antennas;
            Stack<HermitianFactor> spare = _spareBySize.GetValueOrDefault(size) ?? (_spareBySize[size] = []);
            _factors[(site, heard)] = factor = spare.Count > 0 ? spare.Pop() : new(size);
            Build(_statistics ?? throw new InvalidOperationException("No drop was given."), site, heard, factor);
        }

        return factor;
    }

    private void Build(ChannelStatistics statistics, int s, int[] heard, HermitianFactor matrix)
    {
        SiteShape site = shape.Sites[s];
        _included.Clear();
        foreach (int user in heard)
        {
            _included[0, user] = _eta[0, user];
        }

        double received = shape.UserPowerW * statistics.Drop.Gain[s].Dot(_eta[0]) + 1;
        double noise =
            Math.Max(1 + (site.IsEdge ? _quantisationNoise * received : 0), Covariances.RoundingNoise * site.Antennas * received);
        for (int attempt = 0; attempt < Covariances.MostTries; attempt++, noise *= 8)
        {
            Fill(statistics, site, noise, matrix);
            if (matrix.Factor(0.5 * noise / shape.UserPowerW))
            {
                return;
            }
        }

        throw Covariances.Indefinite();
    }

    [MethodImpl(Lanes.Kernel)]
    private void Fill(ChannelStatistics statistics, SiteShape site, double noise, HermitianFactor matrix)
    {
        for (int m = 0; m < site.Antennas; m++)
        {
            int length = site.Antennas - m;
            ComplexSpan sum = _diagonals[0].Slice(0, (length + 1) / 2), part = _diagonals[1].Slice(0, sum.Length);
            sum.Clear();
            for (int chunk = 0; chunk < shape.Chunks; chunk++)
            {
                statistics.ErrorDiagonal(site, chunk, m, _included[0][chunk], part);
                for (nint b = 0; b < sum.Length; b++)
                {
                    sum[b] += part[b];
                }
            }

            for (int b = 0; b < sum.Length; b++)
            {
                Complex entry = new(sum[b].Re.Sum() + (m == 0 ? noise / shape.UserPowerW : 0), sum[b].Im.Sum());
                matrix.Set(b + m, b, entry);
                matrix.Set(length - 1 - b + m, length - 1 - b, entry);
            }
        }
    }
}
