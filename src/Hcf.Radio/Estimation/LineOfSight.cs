using System.Numerics;
using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>
/// The part e^(jθ) m of one site's channels that does not fade, with m = √(βκ/(1+κ)) a(φ, α). Each θ is uniform and new in every block, and
/// the site knows it.
/// </summary>
/// <remarks>A user without a line of sight has m = 0. The first entry of m is real.</remarks>
internal sealed class LineOfSight(Drop drop, int site)
{
    private readonly DeployedSite _array = drop.Shape.Sites[site];
    private readonly ComplexTable _vectors = new(drop.Shape.Arena, drop.Shape.Chunks, drop.Shape.Sites[site].Antennas);

    /// <summary>m, with a user in each lane.</summary>
    public ComplexSpan this[int chunk] => _vectors[chunk];

    /// <summary>Follows the drop.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Update()
    {
        for (int chunk = 0; chunk < _vectors.Rows; chunk++)
        {
            Direction direction = drop.DirectionOf(site, chunk);
            ComplexSpan m = _vectors[chunk];
            ComplexLanes first = new(Lanes.Sqrt(drop.Scattered(site, chunk) * drop.KFactor![site][chunk]), default);
            ComplexLanes across = direction.ColumnStep(), up = direction.RowStep();
            for (int row = 0, n = 0; row < _array.Rows; row++, first *= up)
            {
                ComplexLanes wave = first;
                for (int column = 0; column < _array.Columns; column++, wave *= across)
                {
                    m[n++] = wave;
                }
            }
        }
    }

    /// <summary>‖m‖².</summary>
    [MethodImpl(Lanes.Inline)]
    public Lanes Power(int chunk) => _vectors[chunk][0].Power() * (double)_array.Antennas;

    /// <summary>Adds scale · |m_kᴴm_j|² to a vector for each k, but nothing for k = j: a line of sight does not disturb itself.</summary>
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

    /// <summary>Draws e^(jθ) for each user, with one of some blocks in each lane and zero in the other lanes.</summary>
    /// <param name="purpose">Tells the blocks that are drawn from those that are sent.</param>
    [MethodImpl(Lanes.Kernel)]
    public void DrawPhases(int purpose, int firstBlock, int blocks, ComplexSpan phases)
    {
        phases.Clear();
        for (int index = 0; index < blocks; index++)
        {
            RandomStream random = drop.Stream(purpose, _array.RandomKey, firstBlock + index);
            for (int k = 0; k < phases.Length; k++)
            {
                // The real part holds the angle for now, and the imaginary one whether there is a block.
                phases[k, index] = new(drop.IsObserved ? 0 : Math.Tau * random.Uniform(), 1);
            }
        }

        for (int k = 0; k < phases.Length; k++)
        {
            phases[k] = drop.KFactor![site, k] > 0 ? ComplexLanes.Phasor(phases[k].Re) * phases[k].Im : default;
        }
    }

    /// <summary>Adds e^(jθ) m of one user, with a block in each lane.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void AddTo(int user, ComplexSpan phases, ComplexSpan channel)
    {
        (int chunk, int lane) = UserLanes.OfUser(user);
        ComplexSpan m = _vectors[chunk];
        ComplexLanes phase = phases[user];
        for (nint n = 0; n < m.Length; n++)
        {
            channel[n] = channel[n].Plus(phase, ComplexLanes.Of(m[n, lane]));
        }
    }

    /// <summary>Adds e^(jθ) m of a chunk of users in one of the blocks.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void AddTo(int chunk, ComplexSpan phases, int index, ComplexSpan channels)
    {
        Span<double> parts = stackalloc double[2 * Lanes.MostLanes];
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
