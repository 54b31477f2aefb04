using System.Numerics;
using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>What one eAP, or the hub, does to streams in a batch of blocks. It knows its neighbours only by their letters.</summary>
/// <param name="site">Negative for a hub without antennas.</param>
internal sealed class StreamNode(StreamNetwork network, int site)
{
    private readonly int _users = network.Shape.Users;
    private readonly List<StreamBeams> _letters = [];
    private readonly LaneTable _noise = new(network.Shape.Arena, 1, network.Shape.Users * Lanes.Count);

    public int Site => site;

    public StreamAntennas? Antennas { get; } = site < 0 ? null : new(network.Shape, site);

    /// <summary>What it last sent to its parent. Null at the hub.</summary>
    public StreamBundle? Sent { get; } = site >= 0 && network.Shape.Sites[site].IsEdge ? new(network.Shape.Arena, network.Shape.Users, site) : null;

    /// <summary>What it last heard from its children.</summary>
    public StreamBundle[] Heard { get; private set; } = [];

    /// <summary>The downlink's u for each source. At the hub that is P.</summary>
    public StreamBeams Beams { get; } = new(network.Shape.Arena, network.Shape.Users);

    /// <summary>For each stream of its own link, the variance of the quantiser's noise in x_i/λ_i.</summary>
    public LaneSpan OwnNoise => _noise[0];

    /// <summary>Stacks its own rows on its children's, and makes the streams for its parent. The hub solves instead.</summary>
    /// <param name="signal">Its ψ as [block][pilot][antenna].</param>
    public StreamBundle? Merge(ReadOnlySpan<Complex> signal, StreamBundle[] children)
    {
        RowStack stack = network.Stack;
        Heard = children;
        stack.Begin((Antennas?.Count ?? 0) + children.Sum(child => child.Count));
        Antennas?.Listen(network.Estimates, signal, network.Eta, stack, network.KeepsVectors);
        foreach (StreamBundle child in children)
        {
            child.Receive(network.Estimates.Presence(child.Site, network.Impairment, Arrival.Uplink), stack);
        }

        if (Sent is null)
        {
            network.Solver.Solve(stack, Beams.OfUsers);
        }

        Sent?.Form(stack, network.Budget);
        return Sent;
    }

    /// <summary>Takes its parent's letter, or none at the hub, and writes one for each child.</summary>
    /// <param name="amplitudes">The users', to follow the quantisers' noise. Without them it follows the users' precoders.</param>
    public StreamBeams[] Spread(StreamBeams? letter, double[]? amplitudes)
    {
        if (letter is not null)
        {
            Read(letter, amplitudes);
        }

        Antennas?.Precode(amplitudes is null ? Beams.OfUsers : Beams.OfNoises, amplitudes is null ? _users : Beams.Noises);
        while (_letters.Count < Heard.Length)
        {
            _letters.Add(new(network.Shape.Arena, _users));
        }

        for (int child = 0; child < Heard.Length; child++)
        {
            _letters[child].Noises = Beams.Noises;
            for (int source = 0; source < Beams.Count; source++)
            {
                Heard[child].Encode(Beams[source], _letters[child][source]);
            }
        }

        return [.. _letters.Take(Heard.Length)];
    }

    /// <summary>A quantiser adds noise of κ times its stream's power, with that of the noise that is already in it.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Read(StreamBeams letter, double[]? amplitudes)
    {
        StreamBundle link = Sent!;
        Beams.Noises = letter.Noises;
        for (int source = 0; source < letter.Count; source++)
        {
            link.Decode(letter[source], Beams[source]);
        }

        if (amplitudes is null)
        {
            return;
        }

        RowStack stack = network.Stack;
        int noises = letter.Noises;
        LaneSpan own = OwnNoise;
        ComplexSpan direction = network.Scratch;
        stack.Begin(noises + link.Count);
        for (int noise = 0; noise < noises; noise++)
        {
            stack.Add(Beams.OfNoises[noise], 1);
        }

        for (int i = 0; i < link.Count; i++)
        {
            Lanes power = default;
            for (int source = 0; source < letter.Count; source++)
            {
                power += (letter[source][i] * link.Inverses[i] * (source < _users ? amplitudes[source] : 1)).Power();
            }

            own[i] = link.NoiseRatios[i] * power;
            direction.Clear();
            direction.AddConjugate(new(1.0, default), link.Channels[i]);
            stack.Add(direction, Lanes.Sqrt(own[i]));
        }

        Beams.Noises = stack.Compress(Beams.OfNoises);
    }
}
