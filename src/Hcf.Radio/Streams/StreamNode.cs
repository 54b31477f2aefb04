using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The stream processing of one eAP or the hub in a batch of blocks. It uses only the messages of its neighbours.</summary>
/// <param name="site">An eAP, or <see cref="SiteTree.Hub"/>.</param>
internal sealed class StreamNode(StreamNetwork network, int site)
{
    private readonly int _users = network.Shape.Users;
    private readonly List<StreamBeams> _messages = [];
    private readonly LaneTable _noise = new(network.Shape.Arena, 1, network.Shape.Users * Lanes.Count);

    /// <summary>The eAP's array, or the arrays of the cBS. A hub without antennas has none.</summary>
    public StreamAntennas[] Arrays { get; } =
        site == SiteTree.Hub ? Array.FindAll(network.Arrays, array => !network.Shape.Sites[array.Site].IsEdge) : [network.Arrays[site]];

    /// <summary>The streams that the node last sent to its parent. Null at the hub.</summary>
    public StreamBundle? Sent { get; } = site == SiteTree.Hub ? null : new(network.Shape.Arena, network.Shape.Users, site);

    /// <summary>The streams that the node last received from its children.</summary>
    public StreamBundle[] Received { get; private set; } = [];

    /// <summary>The downlink's u for each source. At the hub that is P.</summary>
    public StreamBeams Beams { get; } = new(network.Shape.Arena, network.Shape.Users);

    /// <summary>[stream]: the variance of the quantisation noise in x_i/λ_i, on the link from the node's parent.</summary>
    public LaneSpan OwnNoise => _noise[0];

    /// <summary>Stacks the node's rows and its children's rows, and returns the streams for its parent. The hub solves instead.</summary>
    public StreamBundle? Merge(PilotSource pilots, StreamBundle[] children)
    {
        RowStack stack = network.Stack;
        Received = children;
        stack.Begin(Arrays.Sum(array => array.Count) + children.Sum(child => child.Count));
        foreach (StreamAntennas array in Arrays)
        {
            array.AddRows(network.Estimates, pilots(array.Site, network.Estimates), network.Eta, stack, network.KeepsVectors);
        }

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

    /// <summary>Takes the parent's message, which is null at the hub, and returns a message for each child.</summary>
    /// <param name="amplitudes">The users' amplitudes, to compute the quantisation noise. Null to compute the precoders.</param>
    public StreamBeams[] Spread(StreamBeams? message, double[]? amplitudes)
    {
        if (message is not null)
        {
            Decode(message, amplitudes);
        }

        foreach (StreamAntennas array in Arrays)
        {
            array.Precode(amplitudes is null ? Beams.OfUsers : Beams.OfNoises, amplitudes is null ? _users : Beams.Noises);
        }

        while (_messages.Count < Received.Length)
        {
            _messages.Add(new(network.Shape.Arena, _users));
        }

        for (int child = 0; child < Received.Length; child++)
        {
            _messages[child].Noises = Beams.Noises;
            for (int source = 0; source < Beams.Count; source++)
            {
                Received[child].Encode(Beams[source], _messages[child][source]);
            }
        }

        return [.. _messages.Take(Received.Length)];
    }

    /// <summary>Decodes the parent's message. Each quantiser adds noise of κ times its stream's power, including earlier noise.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Decode(StreamBeams message, double[]? amplitudes)
    {
        StreamBundle streams = Sent!;
        Beams.Noises = message.Noises;
        for (int source = 0; source < message.Count; source++)
        {
            streams.Decode(message[source], Beams[source]);
        }

        if (amplitudes is null)
        {
            return;
        }

        RowStack stack = network.Stack;
        int noises = message.Noises;
        LaneSpan own = OwnNoise;
        ComplexSpan direction = network.Scratch;
        stack.Begin(noises + streams.Count);
        for (int noise = 0; noise < noises; noise++)
        {
            stack.Add(Beams.OfNoises[noise], 1);
        }

        for (int i = 0; i < streams.Count; i++)
        {
            Lanes power = default;
            for (int source = 0; source < message.Count; source++)
            {
                power += (message[source][i] * streams.Inverses[i] * (source < _users ? amplitudes[source] : 1)).Power();
            }

            own[i] = streams.NoiseRatios[i] * power;
            direction.Clear();
            direction.AddConjugate(new(1.0, default), streams.Channels[i]);
            stack.Add(direction, Lanes.Sqrt(own[i]));
        }

        Beams.Noises = stack.Compress(Beams.OfNoises);
    }
}
