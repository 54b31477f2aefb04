using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The schemes that share one set of streams: an uplink, a downlink or both.</summary>
internal sealed class StreamMethod
{
    private readonly Outcome? _uplink;
    private readonly (Outcome Outcome, PrecodedDownlink Precoded, StreamNoise Noise)? _downlink;

    private StreamMethod(NetworkShape shape, IGrouping<Method, Outcome> outcomes, int? budget, Impairment impairment)
    {
        Definition = outcomes.Key;
        Network = new(shape, outcomes.Key, budget, impairment);
        _uplink = outcomes.FirstOrDefault(outcome => outcome.Scheme.Link == Link.Uplink);
        if (outcomes.FirstOrDefault(outcome => outcome.Scheme.Link == Link.Downlink) is { } down)
        {
            _downlink = (down, new(shape, [down], new(shape, impairment, new(shape))), new(Network));
        }
    }

    public Method Definition { get; }

    public StreamNetwork Network { get; }

    /// <summary>Groups the outcomes of stream schemes by the streams that they share.</summary>
    public static StreamMethod[] Of(NetworkShape shape, IEnumerable<Outcome> outcomes, int? budget, Impairment impairment) =>
    [
        // A scheme that is listed twice gets a separate network each time.
        .. outcomes.GroupBy(outcome => outcome.Scheme)
            .SelectMany(group => group.Index()).GroupBy(each => each.Index, each => each.Item)
            .SelectMany(once => once.GroupBy(outcome => outcome.Scheme.Definition))
            .Select(method => new StreamMethod(shape, method, budget, impairment)),
    ];

    /// <summary>Computes an epoch. The caller must finish each pass before it takes the next.</summary>
    /// <remarks>The quantisation noise depends on the powers, which depend on all blocks. So a quantised downlink runs twice.</remarks>
    public IEnumerable<StreamPass> Evaluate(ChannelStatistics statistics, SiteTree tree, int blocks, PilotSource pilots)
    {
        Network.Prepare(statistics);
        Network.KeepsVectors = _downlink is not null;
        _downlink?.Precoded.Sums.Begin();
        _uplink?.Se.AsSpan().Clear();
        for (int first = 0; first < blocks; first += Lanes.Count)
        {
            Network.Estimates.Begin(statistics, first, blocks - first);
            yield return new MergePass(Network, tree, pilots);
            CountUplink(blocks);
            if (_downlink is { Precoded.Sums: var sums })
            {
                yield return new SpreadPass(Network, tree, null);
                sums.Add(site => Network.Arrays[site].Precoders, Network.Estimates);
            }
        }

        _downlink?.Precoded.Evaluate(statistics.Drop, 0);
        if (_downlink is var (outcome, _, noise) && Network.Budget is not null && tree.Outwards.Length > 0)
        {
            noise.Begin();
            for (int first = 0; first < blocks; first += Lanes.Count)
            {
                Network.Estimates.Begin(statistics, first, blocks - first);
                yield return new MergePass(Network, tree, pilots);
                yield return new SpreadPass(Network, tree, outcome.Weights.Row(0).ToArray());
                noise.Add(tree);
            }

            noise.Apply(outcome);
        }
    }

    private void CountUplink(int blocks)
    {
        for (int k = 0; _uplink is not null && k < _uplink.Se.Length; k++)
        {
            _uplink.UserEta[k] = Network.Eta.At(0, k);
            for (int index = 0; index < Network.Estimates.Count; index++)
            {
                _uplink.Se[k] += Network.Shape.UplinkPrelog / blocks * Shannon.Capacity(Network.Solver.Sinr.At(k, index));
            }
        }
    }
}
