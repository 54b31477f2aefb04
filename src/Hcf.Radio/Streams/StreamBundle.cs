using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>What a site tells a neighbour in the tree. It lasts until the same site next sends one of its kind.</summary>
internal interface IStreamMessage;

/// <summary>The streams of one link in a batch of blocks, one in each lane: all that the subtree behind it knows of the users.</summary>
/// <remarks>Stream i has the channel f_i, a row of Σ Uᴴ, and noise of power 1. Its quantiser leaves d_i f_i of that.</remarks>
internal sealed class StreamBundle(Arena arena, int users, int site) : IStreamMessage
{
    private const int Gain = 0, InverseGain = 1, Share = 2, Ratio = 3;

    private readonly LaneTable _figures = new(arena, 4, users * Lanes.Count);
    private readonly int[] _bits = new int[users * Lanes.Count];

    /// <summary>The site that sends it.</summary>
    public int Site => site;

    /// <summary>The users, or the antennas behind the link if those are fewer.</summary>
    public int Count { get; private set; }

    /// <summary>A row f_i for each stream.</summary>
    public ComplexTable Channels { get; } = new(arena, users, users);

    /// <summary>1/λ_i = 1/‖f_i‖², or 0 for a stream that holds nothing.</summary>
    public LaneSpan Inverses => _figures[InverseGain].Slice(0, Count);

    /// <summary>d_i² = (1 − ρ_i)/(1 + ρ_i λ_i), or 0 for a stream that is not sent or does not arrive.</summary>
    public LaneSpan Kept => _figures[Share].Slice(0, Count);

    /// <summary>κ_i.</summary>
    public LaneSpan NoiseRatios => _figures[Ratio].Slice(0, Count);

    /// <summary>Under a budget.</summary>
    public int BitsOf(int stream, int lane) => _bits[stream * Lanes.Count + lane];

    /// <summary>Makes the streams of a stack, and gives them their bits.</summary>
    /// <param name="budget">Null for exact streams.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Form(RowStack stack, int? budget)
    {
        Count = stack.Compress(Channels, pivots: true);
        LaneSpan gains = _figures[Gain].Slice(0, Count), inverses = Inverses, kept = Kept, ratios = NoiseRatios;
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

    /// <summary>Stacks the rows d_i f_i, which the receiver holds like antennas of its own.</summary>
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

    /// <summary>The vector that such streams stand for at the far end: u = Σ_i f_iᴴ x_i/λ_i.</summary>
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
