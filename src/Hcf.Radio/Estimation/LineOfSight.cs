using System.Numerics;
using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>
/// The LOS components e^(jθ) m of one site's channels, with the N × 1 vector m = √(βκ/(1+κ)) a(φ, α). Each θ is uniform, is drawn again in
/// every block, and is known to the site.
/// </summary>
/// <remarks>An NLOS user has m = 0. The first entry of m is real.</remarks>
internal sealed class LineOfSight(Drop drop, int site)
{
    private readonly DeployedSite _array = drop.Shape.Sites[site];
    private readonly ComplexTable _vectors = new(drop.Shape.Arena, drop.Shape.Chunks, drop.Shape.Sites[site].Antennas);

    /// <summary>m, with a user in each lane.</summary>
    public ComplexSpan this[int chunk] => _vectors[chunk];

    /// <summary>Recomputes m after the drop has changed.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Update()
    {
        for (int chunk = 0; chunk < _vectors.Rows; chunk++)
        {
            Direction direction = drop.DirectionOf(site, chunk);
            ComplexSpan m = _vectors[chunk];
            ComplexLanes first = new(Lanes.Sqrt(drop.Scattered(site, chunk) * drop.KFactor![site][chunk]), default);
            ComplexLanes columnStep = direction.ColumnStep(), rowStep = direction.RowStep();
            for (int row = 0, n = 0; row < _array.Rows; row++, first *= rowStep)
            {
                ComplexLanes wave = first;
                for (int column = 0; column < _array.Columns; column++, wave *= columnStep)
                {
                    m[n++] = wave;
                }
            }
        }
    }

    /// <summary>‖m‖².</summary>
    [MethodImpl(Lanes.Inline)]
    public Lanes Power(int chunk) => _vectors[chunk][0].Power() * (double)_array.Antennas;

    /// <summary>Writes the lags of scale · m mᴴ.</summary>
    /// <param name="isSummed">Whether each lag is multiplied by the number of entries that have it or the opposite lag.</param>
    [MethodImpl(Lanes.Kernel)]
    public void FindLags(int chunk, Lanes scale, ComplexSpan lags, bool isSummed)
    {
        ComplexSpan m = _vectors[chunk];
        for (int i = 0, lag = 0, columns = _array.Columns; i < _array.Rows; i++)
        {
            for (int l = i == 0 ? 0 : 1 - columns; l < columns; l++, lag++)
            {
                double entries = isSummed ? (_array.Rows - i) * (columns - Math.Abs(l)) * (lag == 0 ? 1 : 2) : 1;
                lags[lag] = m[i * columns + Math.Max(l, 0)].TimesConjugate(m[Math.Max(-l, 0)]) * (scale * entries);
            }
        }
    }

    /// <summary>Adds scale · |m_kᴴm_j|² to a vector for each k. It skips k = j, where the term is signal and not interference.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void AddOverlaps(int chunk, Lanes scale, LaneSpan sums)
    {
        ComplexSpan ofChunk = _vectors[chunk];
        for (int k = 0; k < drop.Shape.Users; k++)
        {
            if (drop.KFactor![site, k] > 0)
            {
                UserLanes user = UserLanes.OfUser(k);
                double own = sums.At(k, user.Lane);
                sums[k] = sums[k].Plus(scale, user.Inner(_vectors[user.Chunk], ofChunk).Power());
                sums.At(k, user.Lane) = user.Chunk == chunk ? own : sums.At(k, user.Lane);
            }
        }
    }

    /// <summary>Draws e^(jθ) for each user, with a block in each lane. Lanes beyond the last block are zero.</summary>
    /// <param name="purpose">Selects the random stream. Drawn and transmitted blocks use different streams.</param>
    [MethodImpl(Lanes.Kernel)]
    public void DrawPhases(int purpose, int firstBlock, int blocks, ComplexSpan phases)
    {
        // A user's phase is its own draw of the stream, so the draws must go on to the last user with a LOS component.
        ReadOnlySpan<double> kFactors = drop.KFactor!.Row(site);
        kFactors = kFactors[..(kFactors.LastIndexOfAnyExcept(0.0) + 1)];
        phases.Clear();
        for (int index = 0; index < blocks; index++)
        {
            RandomStream random = drop.Stream(purpose, _array.RandomKey, firstBlock + index);
            for (int k = 0; k < kFactors.Length; k++)
            {
                // Temporarily, the real part holds the angle, and the imaginary part marks the lanes that have a block.
                double share = random.Uniform();
                if (kFactors[k] > 0)
                {
                    phases[k, index] = new(drop.IsObserved ? 0 : Math.Tau * share, 1);
                }
            }
        }

        for (int k = 0; k < kFactors.Length; k++)
        {
            if (kFactors[k] > 0)
            {
                phases[k] = ComplexLanes.Phasor(phases[k].Re) * phases[k].Im;
            }
        }
    }

    /// <summary>Adds e^(jθ) m of some users, with a block in each lane. The i-th user's channel starts at i · stride.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void AddTo(ReadOnlySpan<int> users, ComplexSpan phases, ComplexSpan channels, int stride)
    {
        LaneSpan kFactors = drop.KFactor![site];
        for (int row = 0; row < users.Length; row++)
        {
            if (kFactors.At(0, users[row]) > 0)
            {
                (int chunk, int lane) = UserLanes.OfUser(users[row]);
                ComplexSpan m = _vectors[chunk], channel = channels.Slice(row * stride, m.Length);
                ComplexLanes phase = phases[users[row]];
                for (nint n = 0; n < m.Length; n++)
                {
                    channel[n] = channel[n].Plus(phase, ComplexLanes.Of(m[n, lane]));
                }
            }
        }
    }

    /// <summary>Adds e^(jθ) m of a chunk of users in one of the blocks.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void AddTo(int chunk, ComplexSpan phases, int index, ComplexSpan channels)
    {
        Span<double> parts = stackalloc double[2 * Lanes.MaxLanes];
        ComplexSpan phase = new(ref parts[0], 1);
        for (int lane = 0, user = chunk * Lanes.Count; lane < Lanes.Count && user < phases.Length; lane++, user++)
        {
            phase[0, lane] = phases[user, index];
        }

        channels.AddScaled(phase[0], _vectors[chunk]);
    }

    /// <summary>Adds ±√c Σ e^(jθ) m over the users of each pilot to signals that are stored as [block][pilot][antenna].</summary>
    [MethodImpl(Lanes.Kernel)]
    public void AddToPilots(double sign, ComplexSpan phases, Span<Complex> signals)
    {
        int size = _array.Antennas;
        int pilots = drop.Shape.PilotLength;
        double amplitude = sign * Math.Sqrt(drop.Shape.PilotEnergy);
        for (int k = 0; k < phases.Length; k++)
        {
            (int chunk, int lane) = UserLanes.OfUser(k);
            ComplexSpan m = _vectors[chunk];
            for (int index = 0; index * pilots * size < signals.Length; index++)
            {
                Span<Complex> signal = signals.Slice((index * pilots + drop.Pilots[k]) * size, size);
                Complex phase = amplitude * phases[k, index];
                for (int n = 0; n < size; n++)
                {
                    signal[n] += phase * m[n, lane];
                }
            }
        }
    }
}
