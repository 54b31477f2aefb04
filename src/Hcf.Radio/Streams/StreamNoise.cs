using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>What the noise of the downlink's quantisers does over the air, summed over an epoch's blocks.</summary>
/// <remarks>
/// One quantiser's noise leaves every site behind it, and adds in amplitude. So each link gets the matrix R by which a vector u there
/// reaches the users through their estimated channels: its own site's ĤᴴV, and its children's R through their streams.
/// </remarks>
internal sealed class StreamNoise(StreamNetwork network)
{
    private readonly NetworkShape _shape = network.Shape;
    private readonly ComplexTable[] _reaches = Array.ConvertAll(network.Shape.Sites, _ => new ComplexTable(network.Shape.Arena, 0, 0));
    private readonly ErrorForms _errors = new(network.Shape);
    private readonly LaneTable _received = new(network.Shape.Arena, 1, network.Shape.PaddedUsers * Lanes.Count);
    private readonly double[] _sent = new double[network.Shape.Sites.Length], _precoded = new double[network.Shape.Sites.Length];
    private int _blocks;

    public void Begin()
    {
        _blocks = 0;
        _received.Clear();
        Array.Clear(_sent);
        Array.Clear(_precoded);
    }

    /// <summary>Takes in a batch, after the nodes have spread its noise.</summary>
    public void Add(SiteTree tree)
    {
        _blocks += network.Estimates.Count;
        foreach (int site in tree.Outwards)
        {
            Radiate(site);
        }

        foreach (int site in Enumerable.Reverse(tree.Outwards))
        {
            Reach(site, tree.ParentOf(site));
        }
    }

    /// <summary>Adds the noise to a downlink without it, and scales all so that the busiest site sends as much as before.</summary>
    public void Apply(Outcome outcome)
    {
        double[] loads = [.. _shape.Sites.Select((_, s) => outcome.SiteEta[s].Sum())];
        double[] noisy = [.. loads.Select((load, s) => load + _sent[s] / Math.Max(_precoded[s], 1) / _shape.Sites[s].PowerW)];
        double scale = loads.Max() > 0 ? loads.Max() / noisy.Max() : 1;
        for (int k = 0; k < _shape.Users; k++)
        {
            double sinr = outcome.Sinr[k];
            double gain = outcome.Gain[k];
            double added = Math.Max(_received[0][k].Sum(), 0) / _blocks + 1 / scale - 1;
            outcome.SetSinr(k, sinr > 0 ? 1 / (1 / sinr + added / (gain * gain)) : 0, gain * Math.Sqrt(scale));
            for (int s = 0; s < loads.Length; s++)
            {
                outcome.SiteEta[s, k] *= loads[s] > 0 ? scale * noisy[s] / loads[s] : 0;
                outcome.Weights[s, k] *= Math.Sqrt(scale);
            }
        }
    }

    /// <summary>A site's power of noise, what that sends through the errors of its estimates, and its own part of R.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Radiate(int site)
    {
        StreamNode node = network[site];
        BlockEstimates estimates = network.Estimates;
        StreamAntennas antennas = node.Antennas!;
        Lanes sends = estimates.Presence(site, network.Impairment, Arrival.Downlink);
        _precoded[site] += estimates.Presence(site, network.Impairment, Arrival.Pilots).Sum();
        for (int noise = 0; noise < node.Beams.Noises; noise++)
        {
            _sent[site] += antennas.Precoders[noise].Energy().Sum();
            antennas.Precoders[noise].ScaleInto(sends, antennas.Precoders[noise]);
        }

        _errors.AddForms(estimates.Statistics[site], antennas.Precoders, new int[node.Beams.Noises], _received);
        ComplexTable channels = estimates.OfEveryone(site), reach = _reaches[site] = _reaches[site].AtLeast(_shape.Users, _shape.Users);
        for (int k = 0; k < _shape.Users; k++)
        {
            ComplexSpan channel = channels[k].Slice(0, antennas.Count), row = reach[k];
            for (int j = 0; j < _shape.Users; j++)
            {
                row[j] = channel.Inner(antennas.Vectors[j]) * sends;
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Reach(int site, int parent)
    {
        StreamBundle link = network[site].Sent!;
        LaneSpan received = _received[0], own = network[site].OwnNoise;
        for (int k = 0; k < _shape.Users; k++)
        {
            for (int i = 0; i < link.Count; i++)
            {
                ComplexLanes through = link.Channels[i].Inner(_reaches[site][k]);
                received[k] = received[k].Plus(own[i], through.Power());
                if (parent != SiteTree.Hub)
                {
                    _reaches[parent][k].AddScaled(through * (link.Kept[i] * link.Inverses[i]), link.Channels[i]);
                }
            }
        }
    }
}
