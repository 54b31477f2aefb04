using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>A message to a neighbour in the tree. It is valid until the same site sends the next message of this kind.</summary>
internal interface IStreamMessage;

/// <summary>The streams of one fronthaul link, with a block in each lane. They hold all the subtree's information on the users.</summary>
/// <remarks>Stream i has the 1 × K channel f_i, a row of Σ Uᴴ, and noise of power 1. After quantisation, its channel is d_i f_i.</remarks>
internal sealed class StreamBundle(Arena arena, int users, int site) : IStreamMessage
{
    private const int Gain = 0, InverseGain = 1, Share = 2, Ratio = 3;

    private readonly LaneTable _values = new(arena, 4, users * Lanes.Count);
    private readonly int[] _bits = new int[users * Lanes.Count];

    /// <summary>The site that sends the streams.</summary>
    public int Site => site;

    /// <summary>The number of streams: min(K, the number of antennas in the subtree).</summary>
    public int Count { get; private set; }

    /// <summary>A row f_i for each stream.</summary>
    public ComplexTable Channels { get; } = new(arena, users, users);

    /// <summary>1/λ_i = 1/‖f_i‖², or 0 for a stream without any signal.</summary>
    public LaneSpan Inverses => _values[InverseGain].Slice(0, Count);

    /// <summary>d_i² = (1 − ρ_i)/(1 + ρ_i λ_i), or 0 for a stream that is not sent or does not arrive.</summary>
    public LaneSpan Kept => _values[Share].Slice(0, Count);

    /// <summary>κ_i = ρ_i/(1 − ρ_i).</summary>
    public LaneSpan NoiseRatios => _values[Ratio].Slice(0, Count);

    /// <summary>The bits of a stream in one block. The value is valid only with a bit budget.</summary>
    public int BitsOf(int stream, int lane) => _bits[stream * Lanes.Count + lane];

    /// <summary>Computes the streams from the stacked rows, and allocates their bits.</summary>
    /// <param name="budget">The bit budget, or null for unquantised streams.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Form(RowStack stack, int? budget)
    {
        Count = stack.Compress(Channels, pivots: true);
        LaneSpan gains = _values[Gain].Slice(0, Count), inverses = Inverses, kept = Kept, ratios = NoiseRatios;
        RowJacobi.Orthogonalise(Channels, Count, gains);
        if (budget is { } bits)
        {
            StreamBits.Allocate(gains, bits, inverses, kept, _bits);
        }

        for (int i = 0; i < Count; i++)
        {
            for (int lane = 0; lane < Lanes.Count; lane++)
            {
                ratios.At(i, lane) = budget is null ? 0 : StreamBits.Distortion(BitsOf(i, lane));
            }

            Lanes gain = gains[i], distortion = ratios[i], rest = 1.0 - distortion;
            inverses[i] = Lanes.IfPositive(gain, 1.0 / gain);
            kept[i] = Lanes.IfPositive(gain, rest / ((Lanes)1.0).Plus(distortion, gain));
            ratios[i] = Lanes.IfPositive(rest, distortion / rest);
        }
    }

    /// <summary>Stacks the rows d_i f_i, which the receiver treats like its own antennas.</summary>
    /// <param name="arrived">1 in the blocks that crossed the link in time, else 0.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Receive(Lanes arrived, RowStack stack)
    {
        LaneSpan kept = Kept;
        for (int i = 0; i < Count; i++)
        {
            stack.Add(Channels[i], Lanes.Sqrt(kept[i] *= arrived));
        }
    }

    /// <summary>The downlink's streams for a vector u over the users: x_i = d_i² f_i u.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Encode(ComplexSpan u, ComplexSpan streams)
    {
        LaneSpan kept = Kept;
        for (int i = 0; i < Count; i++)
        {
            streams[i] = Channels[i].Product(u) * kept[i];
        }
    }

    /// <summary>Recovers the vector over the users from the downlink's streams: u = Σ_i f_iᴴ x_i/λ_i.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Decode(ComplexSpan streams, ComplexSpan u)
    {
        LaneSpan inverses = Inverses;
        u.Clear();
        for (int i = 0; i < Count; i++)
        {
            u.AddConjugate(streams[i] * inverses[i], Channels[i]);
        }
    }
}
