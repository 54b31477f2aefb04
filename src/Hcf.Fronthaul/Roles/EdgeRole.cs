using System.Numerics;
using System.Runtime.CompilerServices;
using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>What a site's radio does. An eAP plays it at the far end of a link, and the cBS plays it for its own antennas.</summary>
internal sealed class EdgeRole(Cell cell, int site)
{
    private readonly SiteShape _site = cell.Shape.Sites[site];
    private readonly int _uplinkSymbols = cell.Experiment.Scenario.UplinkSymbols;
    private readonly Quantiser _quantiser = cell.QuantiserOf(site);
    private Complex[] _ownPilots = [];

    public int CurrentEpoch => cell.CurrentEpoch;

    private Air Air => cell.Air ?? throw new InvalidOperationException("This experiment sends no symbols.");

    public EdgeReply Answer(EdgeRequest request) => request switch
    {
        BlocksBegin blocks => Hear(blocks),
        PilotsBegin => HearPilots(),
        UplinkBegins uplink => HearUplink(uplink),
        DownlinkSamples downlink => Send(downlink),
        _ => throw new ArgumentOutOfRangeException(nameof(request)),
    };

    [MethodImpl(Lanes.Kernel)]
    private BlocksHeard Hear(BlocksBegin request)
    {
        HeardEpoch[] epochs = new HeardEpoch[request.Downlink.Length];
        for (int index = 0; index < epochs.Length; index++)
        {
            DataSize uplink = new(_site.Antennas * _uplinkSymbols, cell.DropOf(index).ServedUsers(site) * _uplinkSymbols);
            ChannelStatistics? central = cell.HasCentralSchemes ? cell.StatisticsOf(index, Processing.Central) : null;
            Complex[] pilots = central is null ? [] : Listen(central);
            SiteMoments[] moments = [];
            if (cell.HasLocalSchemes)
            {
                ChannelStatistics statistics = cell.StatisticsOf(index, Processing.Local);
                moments = cell.Local.Measure(statistics, site, statistics == central ? pilots : Listen(statistics));
            }

            epochs[index] = new(pilots, uplink, moments);
        }

        return new(site, epochs);

        Complex[] Listen(ChannelStatistics statistics) => cell.Estimator.Draw(statistics, site, request.FirstBlock, request.Blocks);
    }

    private UplinkSamples HearPilots()
    {
        Complex[] samples = Air.ReceivePilots(site);
        _ownPilots = cell.HasLocalSchemes ? Air.Despread(samples) : [];
        return new(site, cell.HasCentralSchemes ? _quantiser.Encode(samples, _site.Antennas) : null);
    }

    private UplinkSamples HearUplink(UplinkBegins uplink)
    {
        Complex[] samples = Air.ReceiveData(site, uplink.Symbols, uplink.Eta);
        if (uplink.Scheme.Processing == Processing.Central)
        {
            return new(site, _quantiser.Encode(samples, _site.Antennas));
        }

        Complex[] estimates = new Complex[uplink.Symbols.Length];
        OwnVectors(uplink.Scheme, _ => 1).Combine(samples, estimates);
        ServedStreams served = new(cell.DropOf(0), site);
        return new(site, _quantiser.Encode(served.Pick(estimates), served.Count));
    }

    private Radiated Send(DownlinkSamples downlink)
    {
        Complex[] decoded = _quantiser.DecodeForSending(downlink.Samples);
        if (downlink.Scheme.Processing == Processing.Central)
        {
            return new(site, decoded);
        }

        Complex[] symbols = new ServedStreams(cell.DropOf(0), site).Place(decoded, _ => 1);
        Complex[] samples = new Complex[_site.Antennas * (symbols.Length / cell.Shape.Users)];
        OwnVectors(downlink.Scheme, user => downlink.Amplitudes[user]).Spread(symbols, samples);
        return new(site, samples);
    }

    private SiteMatrix OwnVectors(Scheme scheme, Func<int, double> weight) =>
        new(cell.Shape, site, cell.Local.Vectors(cell.StatisticsOf(0, Processing.Local), scheme.Definition, site, _ownPilots), weight);
}
