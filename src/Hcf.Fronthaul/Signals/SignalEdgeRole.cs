using System.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>A site's role in signal fidelity, where it also receives, codes and radiates real samples.</summary>
internal sealed class SignalEdgeRole(SignalContext signals, int site) : EdgeRole(signals.Simulation, site)
{
    private readonly Quantiser _quantiser = signals.QuantiserOf(site);
    private readonly ChannelRealisation _channels = signals.Channels;
    private readonly int _antennas = signals.Shape.Sites[site].Antennas;

    public override EdgeReply Answer(EdgeRequest request) => request switch
    {
        PilotsBegin => ReceivePilots(),
        UplinkBegins uplink => ReceiveUplink(uplink),
        DownlinkSamples downlink => Send(downlink),
        _ => base.Answer(request),
    };

    private UplinkSamples ReceivePilots()
    {
        Complex[] samples = _channels.ReceivePilots(Site);
        signals.SentPilots(Site, _channels.Block) = Context.HasOwnEstimates ? _channels.Despread(samples) : [];
        return new(Site, Context.SendsPilots ? _quantiser.Encode(samples, _antennas, signals.Pool) : null);
    }

    private UplinkSamples ReceiveUplink(UplinkBegins uplink)
    {
        Complex[] samples = _channels.ReceiveData(Site, uplink.Symbols, uplink.Eta);
        if (uplink.Scheme.Processing == Processing.Central)
        {
            return new(Site, _quantiser.Encode(samples, _antennas, signals.Pool));
        }

        Complex[] estimates = signals.Pool.Samples.RentZeros(uplink.Symbols.Length);
        OwnVectors(uplink.Scheme).Combine(samples, estimates);
        ServedStreams served = new(signals.Drop, Site, signals.Pool);
        return new(Site, _quantiser.Encode(served.Pick(estimates), served.Count, signals.Pool));
    }

    private Radiated Send(DownlinkSamples downlink)
    {
        Complex[] decoded = _quantiser.DecodeForSending(downlink.Samples, signals.Pool);
        if (downlink.Scheme.Processing == Processing.Central)
        {
            return new(Site, decoded);
        }

        Complex[] symbols = new ServedStreams(signals.Drop, Site, signals.Pool).Expand(decoded, signals.Air.DownlinkSymbols, _ => 1);
        Complex[] samples = signals.Pool.Samples.RentZeros(_antennas * signals.Air.DownlinkSymbols);
        OwnVectors(downlink.Scheme).Spread(downlink.Amplitudes, symbols, samples);
        return new(Site, samples);
    }

    private SiteMatrix OwnVectors(Scheme scheme)
    {
        Complex[] pilots = signals.SentPilots(Site, _channels.Block);
        Method method = scheme.MethodFor(signals.Shape.UsersMove);
        VectorBank vectors = Context.Local.Vectors(Context.OwnStatistics(0), method, Site, _channels.Block, pilots);
        return SiteMatrix.Of(signals.Drop, Site, vectors, 0, signals.Pool);
    }
}
