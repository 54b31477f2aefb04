using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The moments of g_kj = v_kᴴ h_j at one site, summed over some blocks. The cBS needs nothing else to weight the site.</summary>
/// <remarks>
/// The mean of g_kj is real for these arrays, and is zero unless j shares k's pilot. Sites are independent, so no moments between two sites
/// are needed. The moments are valid until the drop is refilled.
/// </remarks>
internal sealed class SiteMoments
{
    private readonly int[] _pilots;
    private readonly PilotSharing _sharing;
    private readonly int _onPilot;

    /// <summary>For each row and each j on its pilot, the sums of Re vᴴĥ_j and of |vᴴĥ_j|².</summary>
    private readonly double[] _gains, _squares;

    /// <summary>[row, j]: the sum of the zero-mean terms' power: vᴴΘ_j v, plus |vᴴĥ_j|² if j has another pilot.</summary>
    private readonly double[] _zeroMeanPowers;
    /// <summary>[row, j]: the sum of vᴴR_j v. It is empty if nobody moves.</summary>
    private readonly double[] _fresh;

    private readonly double[] _powers;

    public SiteMoments(ChannelStatistics statistics, int site)
    {
        _pilots = statistics.Drop.Pilots;
        _sharing = statistics.Sharing;
        Served = statistics.Drop.ServedBy(site);
        _onPilot = _sharing.MaxPartners + 1;
        _gains = new double[Served.Length * _onPilot];
        _squares = new double[Served.Length * _onPilot];
        _zeroMeanPowers = new double[Served.Length * _pilots.Length];
        _fresh = statistics.Drop.Shape.UsersMove ? new double[_zeroMeanPowers.Length] : [];
        _powers = new double[Served.Length];
    }

    /// <summary>The users that have a vector here. A <c>row</c> below is an index into this list.</summary>
    public int[] Served { get; }

    public int Blocks { get; set; }

    /// <summary>E‖v‖².</summary>
    public double Power(int row) => _powers[row] / Blocks;

    /// <summary>E g_kj, when the site takes part in this share of the blocks.</summary>
    [MethodImpl(Lanes.Inline)]
    public double Mean(int row, int j, double share) => SharesPilot(row, j) ? share * _gains[IndexOf(row, j)] / Blocks : 0;

    /// <summary>The variance of g_kj, when the site takes part in this share of the blocks.</summary>
    [MethodImpl(Lanes.Inline)]
    public double Variance(int row, int j, double share)
    {
        double zeroMeanPower = _zeroMeanPowers[row * _pilots.Length + j] / Blocks;
        if (!SharesPilot(row, j))
        {
            return share * zeroMeanPower;
        }

        (double gains, double squares) = (_gains[IndexOf(row, j)], _squares[IndexOf(row, j)]);
        double mean = gains / Blocks, variance = Math.Max(squares - mean * gains, 0) / (mean == 0 ? Blocks : Blocks - 1);
        return share * (variance + zeroMeanPower + (1 - share) * mean * mean);
    }

    /// <summary>E|g_kj|² for a channel of j that is all fresh, when the site takes part in this share of the blocks.</summary>
    public double Fresh(int row, int j, double share) => share * _fresh[row * _pilots.Length + j] / Blocks;

    /// <summary>Sets the sum of vᴴR_j v.</summary>
    public void SetFresh(int row, int j, double sum) => _fresh[row * _pilots.Length + j] = sum;

    /// <summary>Sets the sum of ‖v‖².</summary>
    public void SetPower(int row, double power) => _powers[row] = power;

    /// <summary>Sets the sum of Re vᴴĥ_j, for a user j on the row's pilot.</summary>
    public void SetGain(int row, int j, double gain) => _gains[IndexOf(row, j)] = gain;

    /// <summary>Sets the sums of |vᴴĥ_j|² and of vᴴΘ_j v.</summary>
    [MethodImpl(Lanes.Inline)]
    public void SetSpread(int row, int j, double squares, double errors)
    {
        _zeroMeanPowers[row * _pilots.Length + j] = SharesPilot(row, j) ? errors : errors + squares;
        if (SharesPilot(row, j))
        {
            _squares[IndexOf(row, j)] = squares;
        }
    }

    public void Add(SiteMoments more)
    {
        Blocks += more.Blocks;
        AddTo(_gains, more._gains);
        AddTo(_squares, more._squares);
        AddTo(_zeroMeanPowers, more._zeroMeanPowers);
        AddTo(_fresh, more._fresh);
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
    private int IndexOf(int row, int j) => row * _onPilot + _sharing.Rank(j);
}
