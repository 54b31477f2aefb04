using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>What one site's local vectors pick up, summed over some blocks: all that the cBS needs in order to weigh that site.</summary>
/// <remarks>
/// With g_kj = v_kᴴ h_j, the mean of g_kj is real for these arrays, and zero unless j shares k's pilot. Sites are independent, so nothing
/// between two sites is needed. The moments hold for as long as their drop does.
/// </remarks>
internal sealed class SiteMoments
{
    private readonly int[] _pilots;
    private readonly PilotSharing _sharing;
    private readonly int _onPilot;

    /// <summary>For each row and each j on its pilot, the sums of Re vᴴĥ_j and of |vᴴĥ_j|².</summary>
    private readonly double[] _gains, _squares;

    /// <summary>For each row and every j, the sum of the power that has no mean: vᴴΘ_j v, and on another pilot |vᴴĥ_j|² too.</summary>
    private readonly double[] _leaks;
    private readonly double[] _powers;

    public SiteMoments(ChannelStatistics statistics, int site)
    {
        _pilots = statistics.Drop.Pilots;
        _sharing = statistics.Sharing;
        Served = statistics.Drop.ServedBy(site);
        _onPilot = _sharing.MostPartners + 1;
        _gains = new double[Served.Length * _onPilot];
        _squares = new double[Served.Length * _onPilot];
        _leaks = new double[Served.Length * _pilots.Length];
        _powers = new double[Served.Length];
    }

    /// <summary>The users that have a vector here. A <c>row</c> below is a place in this list.</summary>
    public int[] Served { get; }

    public int Blocks { get; set; }

    /// <summary>E‖v‖².</summary>
    public double Power(int row) => _powers[row] / Blocks;

    /// <summary>E g_kj, when the site takes part in this share of the blocks.</summary>
    public double Mean(int row, int j, double share) => SharesPilot(row, j) ? share * _gains[Place(row, j)] / Blocks : 0;

    /// <summary>The variance of g_kj, when the site takes part in this share of the blocks.</summary>
    public double Variance(int row, int j, double share)
    {
        (double gains, double squares) = SharesPilot(row, j) ? (_gains[Place(row, j)], _squares[Place(row, j)]) : (0, 0);
        double mean = gains / Blocks, spread = Math.Max(squares - mean * gains, 0) / (mean == 0 ? Blocks : Blocks - 1);
        return share * (spread + _leaks[row * _pilots.Length + j] / Blocks + (1 - share) * mean * mean);
    }

    /// <summary>Adds to the sum of ‖v‖².</summary>
    public void AddPower(int row, double power) => _powers[row] += power;

    /// <summary>Adds to the sum of Re vᴴĥ_j, for a user j on the row's pilot.</summary>
    public void AddGain(int row, int j, double gain) => _gains[Place(row, j)] += gain;

    /// <summary>Sets the sums of |vᴴĥ_j|² and of vᴴΘ_j v.</summary>
    [MethodImpl(Lanes.Inline)]
    public void SetSpread(int row, int j, double squares, double leaks)
    {
        _leaks[row * _pilots.Length + j] = SharesPilot(row, j) ? leaks : leaks + squares;
        if (SharesPilot(row, j))
        {
            _squares[Place(row, j)] = squares;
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

    [MethodImpl(Lanes.Inline)]
    private bool SharesPilot(int row, int j) => _pilots[j] == _pilots[Served[row]];

    [MethodImpl(Lanes.Inline)]
    private int Place(int row, int j) => row * _onPilot + _sharing.Place(j);
}
