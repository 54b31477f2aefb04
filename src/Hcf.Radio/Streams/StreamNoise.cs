using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The effect of the downlink's quantisation noise on the users, summed over an epoch's blocks.</summary>
/// <remarks>
/// All sites in a subtree transmit the noise of its quantiser, so that noise adds in amplitude. Each link therefore has a K × K response R
/// from its vector u to the users' estimated channels. R is the site's ĤᴴV, plus its children's R through their streams.
/// </remarks>
internal sealed class StreamNoise(StreamNetwork network)
{
    private readonly NetworkShape _shape = network.Shape;
    private readonly ComplexTable[] _responses = Array.ConvertAll(network.Shape.Sites, _ => new ComplexTable(network.Shape.Arena, 0, 0));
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

    /// <summary>Adds a batch, after the outward pass that computes its noise.</summary>
    public void Add(SiteTree tree)
    {
        _blocks += network.Estimates.Count;
        foreach (int site in tree.Outwards)
        {
            AddSite(site);
        }

        foreach (int site in Enumerable.Reverse(tree.Outwards))
        {
            AddLinkNoise(site, tree.ParentOf(site));
        }
    }

    /// <summary>Adds the noise to a downlink's outcome, and scales all signals so that the highest site load stays the same.</summary>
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

    /// <summary>Adds a site's transmitted noise power, the part that passes through the estimation errors, and its term of R.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void AddSite(int site)
    {
        StreamNode node = network[site];
        BlockEstimates estimates = network.Estimates;
        StreamAntennas antennas = network.Arrays[site];
        Lanes sends = estimates.Presence(site, network.Impairment, Arrival.Downlink);
        _precoded[site] += estimates.Presence(site, network.Impairment, Arrival.Pilots).Sum();
        for (int noise = 0; noise < node.Beams.Noises; noise++)
        {
            _sent[site] += antennas.Precoders[noise].Energy().Sum();
            antennas.Precoders[noise].ScaleInto(sends, antennas.Precoders[noise]);
        }

        _errors.AddForms(estimates.Statistics[site], antennas.Precoders, new int[node.Beams.Noises], _received);
        _responses[site] = _responses[site].AtLeast(_shape.Users, _shape.Users);
        ComplexTable channels = estimates.OfAllUsers(site), response = _responses[site];
        for (int k = 0; k < _shape.Users; k++)
        {
            ComplexSpan channel = channels[k].Slice(0, antennas.Count), row = response[k];
            for (int j = 0; j < _shape.Users; j++)
            {
                row[j] = channel.Inner(antennas.Vectors[j]) * sends;
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void AddLinkNoise(int site, int parent)
    {
        StreamBundle streams = network[site].Sent!;
        LaneSpan received = _received[0], own = network[site].OwnNoise;
        for (int k = 0; k < _shape.Users; k++)
        {
            for (int i = 0; i < streams.Count; i++)
            {
                ComplexLanes gain = streams.Channels[i].Inner(_responses[site][k]);
                received[k] = received[k].Plus(own[i], gain.Power());
                if (parent != SiteTree.Hub)
                {
                    _responses[parent][k].AddScaled(gain * (streams.Kept[i] * streams.Inverses[i]), streams.Channels[i]);
                }
            }
        }
    }
}
