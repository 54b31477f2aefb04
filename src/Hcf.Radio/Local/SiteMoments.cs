namespace Hcf.Radio;

/// <summary>What one site's local vectors pick up, summed over some blocks: all that the cBS needs in order to weigh that site.</summary>
/// <remarks>
/// With g_kj = v_kᴴ h_j, the mean of g_kj is real for these arrays, and zero unless j shares k's pilot. Sites are independent, so nothing
/// between two sites is needed.
/// </remarks>
internal sealed class SiteMoments
{
    private readonly int _users;
    private readonly double[] _gains, _squares, _leaks, _powers;

    public SiteMoments(Drop drop, int site)
    {
        _users = drop.Shape.Users;
        Served = [.. drop.ServedBy(site)];
        int pairs = Served.Length * _users;
        (_gains, _squares, _leaks, _powers) = (new double[pairs], new double[pairs], new double[pairs], new double[Served.Length]);
    }

    /// <summary>The users that have a vector here. A <c>row</c> below is a place in this list.</summary>
    public int[] Served { get; }

    public int Blocks { get; private set; }

    /// <summary>E‖v‖².</summary>
    public double Power(int row) => _powers[row] / Blocks;

    /// <summary>E g_kj, when the site takes part in this share of the blocks.</summary>
    public double Mean(int row, int j, double share) => share * _gains[row * _users + j] / Blocks;

    /// <summary>The variance of g_kj, when the site takes part in this share of the blocks.</summary>
    public double Variance(int row, int j, double share)
    {
        int pair = row * _users + j;
        double mean = _gains[pair] / Blocks, spread = Math.Max(_squares[pair] - mean * _gains[pair], 0) / (mean == 0 ? Blocks : Blocks - 1);
        return share * (spread + _leaks[pair] / Blocks + (1 - share) * mean * mean);
    }

    public void Add(Projections block, int site, int[] pilots)
    {
        Blocks++;
        for (int row = 0; row < Served.Length; row++)
        {
            int k = Served[row];
            Span<double> real = block.Real.Row(k), imaginary = block.Imaginary.Row(k), leak = block.Leak.Row(k);
            _powers[row] += block.SitePower[site, k];
            for (int j = 0, pair = row * _users; j < real.Length; j++, pair++)
            {
                _gains[pair] += pilots[j] == pilots[k] ? real[j] : 0;
                _squares[pair] += real[j] * real[j] + imaginary[j] * imaginary[j];
                _leaks[pair] += leak[j];
            }
        }
    }

    public void Add(SiteMoments more)
    {
        Blocks += more.Blocks;
        AddTo(_gains, more._gains);
        AddTo(_squares, more._squares);
        AddTo(_leaks, more._leaks);
        AddTo(_powers, more._powers);

        static void AddTo(double[] sums, double[] parts)
        {
            for (int i = 0; i < sums.Length; i++)
            {
                sums[i] += parts[i];
            }
        }
    }
}
