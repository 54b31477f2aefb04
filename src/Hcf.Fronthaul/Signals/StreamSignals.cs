using System.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>The part of a <see cref="SignalCheck"/> that handles streams.</summary>
internal sealed class StreamSignals(SignalContext signals, StreamStage hub)
{
    /// <summary>Merges the channels of a batch whose pilots have just been sent.</summary>
    public IEnumerable<Step> Merge(int firstBlock, int blocks) => hub.Methods.SelectMany(method =>
    {
        method.Network.KeepsVectors = true;
        method.Network.Estimates.Begin(signals.Simulation.OwnStatistics(0), firstBlock, blocks, wereSent: true);
        return hub.Run(new MergePass(method.Network, hub.Tree, SentPilots));
    });

    public IEnumerable<Step> Uplink(Outcome outcome, Complex[] symbols, ErrorPower error)
    {
        StreamNetwork network = NetworkOf(outcome);

        foreach (Step step in hub.Run(new UplinkPass(network, hub.Tree, signals, symbols, outcome.UserEta)))
        {
            yield return step;
        }

        for (int k = 0, index = signals.Channels.Block - network.Estimates.FirstBlock; k < signals.Shape.Users; k++)
        {
            double gain = network.Solver.Gains.At(k, index);
            error.Add(k, symbols, ((PlainSamples)hub.Result!).Samples, gain, network.Solver.Sinr.At(k, index));
        }
    }

    public IEnumerable<Step> Downlink(Outcome outcome, Complex[] symbols, ErrorPower error)
    {
        StreamNetwork network = NetworkOf(outcome);

        DownlinkPass pass = new(network, hub.Tree, signals, symbols, outcome.Weights.Row(0).ToArray());
        foreach (Step step in hub.Run(pass))
        {
            yield return step;
        }

        Complex[] received = signals.Channels.UserNoise(symbols.Length / signals.Shape.Users);
        foreach (int site in Enumerable.Range(0, signals.Shape.Sites.Length)
            .Where(site => network.Impairment.Arrived(site, signals.Channels.Block, Arrival.Downlink)))
        {
            signals.Channels.Radiate(site, ((SentSamples)hub.ResultOf(site)!).BySite[site], received);
        }

        error.Add(outcome, signals.Channels, symbols, received);
    }

    private ReadOnlySpan<Complex> SentPilots(int site, BlockEstimates batch)
    {
        Span<Complex> signal = signals.Simulation.PilotBuffer(site, batch.Count).Span;
        for (int index = 0; index < batch.Count; index++)
        {
            signals.SentPilots(site, batch.FirstBlock + index).CopyTo(signal[(index * signal.Length / batch.Count)..]);
        }

        return signal;
    }

    private StreamNetwork NetworkOf(Outcome outcome) => hub.Methods.First(method => method.Definition == outcome.Scheme.Definition).Network;
}
