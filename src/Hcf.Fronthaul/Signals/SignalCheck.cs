using System.Numerics;
using System.Runtime.InteropServices;
using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>
/// Signal fidelity: sends pilots and symbols through drawn channels and real codecs, and compares their error with the closed forms.
/// </summary>
/// <remarks>
/// The check runs after an epoch's SE is known. It draws its own blocks, and uses the epoch's powers and weights. The SE is therefore the
/// same in both fidelities, and the measurement is independent of it. The pilots of a batch of blocks are sent first, so that the vectors
/// of the batch are computed together. Then each block's channels are drawn again for its symbols.
/// </remarks>
internal sealed class SignalCheck
{
    private readonly SignalContext _signals;
    private readonly ChannelRealisation _channels;
    private readonly Exchange _exchange;
    private readonly Outcome[] _outcomes;
    private readonly Func<Processing, Impairment> _impairmentOf;
    private readonly BlockEstimates _estimates;
    private readonly StreamSignals? _streams;
    private readonly Dictionary<Scheme, CentralVectors> _vectors = [];
    private readonly Dictionary<Scheme, (UplinkBlock Block, UplinkPower Power)> _uplinks = [];

    /// <summary>The last transmission, if it was a central uplink of this block. A scheme with equal powers reuses it.</summary>
    private (double[] Eta, (int Site, Complex[] Samples)[] Received)? _lastUplink;

    public SignalCheck(SignalContext signals, CentralRole central, Func<Processing, Impairment> impairmentOf)
    {
        _signals = signals;
        _channels = signals.Channels;
        _exchange = central.Exchange;
        _outcomes = central.Outcomes;
        _impairmentOf = impairmentOf;
        _estimates = new(Shape);
        _streams = central.Stages.OfType<StreamStage>().Select(hub => new StreamSignals(signals, hub)).FirstOrDefault();
        Errors = [.. _outcomes.Select(_ => new ErrorPower(Shape.Users))];
        foreach (IGrouping<(Method, Link), Scheme> group in _outcomes.Select(outcome => outcome.Scheme)
            .Where(scheme => scheme.Processing == Processing.Central).GroupBy(scheme => (scheme.MethodFor(Shape.UsersMove), scheme.Link)))
        {
            Impairment impairment = impairmentOf(Processing.Central);
            CentralVectors vectors = new(Shape, group.First().MethodFor(Shape.UsersMove), _estimates, impairment);
            UplinkBlock? block = group.First().Link == Link.Uplink ? new(Shape, vectors, _estimates, impairment, new(Shape)) : null;
            foreach (Scheme scheme in group)
            {
                _vectors[scheme] = vectors;
                if (block is not null)
                {
                    _uplinks[scheme] = (block, scheme.NewUplinkPower(Shape));
                }
            }
        }
    }

    /// <summary>[scheme]: the error powers that <see cref="Run"/> measured.</summary>
    public ErrorPower[] Errors { get; }

    private NetworkShape Shape => _signals.Shape;

    private ChannelStatistics Statistics => _signals.Simulation.CentralStatistics(0);

    public IEnumerable<Step> Run()
    {
        _channels.Update();
        Array.ForEach(Errors, error => error.Clear());
        foreach (CentralVectors vectors in _vectors.Values.Distinct())
        {
            vectors.Begin(Statistics);
        }

        foreach (Outcome outcome in _outcomes.Where(outcome => _uplinks.ContainsKey(outcome.Scheme)))
        {
            (UplinkBlock uplink, UplinkPower power) = _uplinks[outcome.Scheme];
            uplink.Begin();
            power.Begin(Statistics.Drop);
            if (!outcome.Scheme.AdaptsToEachBlock)
            {
                outcome.UserEta.CopyTo(power.Start);
            }
        }

        return Enumerable.Range(0, _signals.Simulation.Settings.Blocks).Chunk(Lanes.Count)
            .SelectMany(batch => SendPilots(batch)
                .Concat(_streams?.Merge(batch[0], batch.Length) ?? []).Concat(batch.SelectMany(SendSymbols)));
    }

    private IEnumerable<Step> SendPilots(int[] batch)
    {
        List<Complex>[] signals =
            Array.ConvertAll(Shape.Sites, site => new List<Complex>(batch.Length * site.Antennas * Shape.PilotLength));
        foreach (int block in batch)
        {
            _channels.DrawBlock(block);
            yield return Open(_ => new PilotsBegin());
            for (int site = 0; _vectors.Count > 0 && site < signals.Length; site++)
            {
                signals[site].AddRange(_channels.Despread(Decode(site)));
            }
        }

        if (_vectors.Count > 0)
        {
            _estimates.Begin(Statistics, batch[0], batch.Length, wereSent: true);
            for (int site = 0; site < signals.Length; site++)
            {
                _estimates.Receive(site, CollectionsMarshal.AsSpan(signals[site]), 0);
            }
        }
    }

    private IEnumerable<Step> SendSymbols(int block)
    {
        _lastUplink = null;
        _channels.DrawBlock(block);
        Complex[] up = _channels.Symbols(Link.Uplink, _signals.Air.UplinkSymbols);
        Complex[] down = _channels.Symbols(Link.Downlink, _signals.Air.DownlinkSymbols);
        return _outcomes.Zip(Errors, (outcome, error) => outcome.Scheme switch
        {
            { Processing: Processing.Streams } => Streams(outcome, up, down, error),
            { Link: Link.Downlink } => Downlink(outcome, down, error),
            { Processing: Processing.Central } => CentralUplink(outcome.Scheme, up, error),
            _ => LocalUplink(outcome, up, error),
        }).SelectMany(steps => steps);
    }

    private IEnumerable<Step> Streams(Outcome outcome, Complex[] up, Complex[] down, ErrorPower error)
    {
        ReleaseBuffers();
        return outcome.Scheme.Link == Link.Uplink ? _streams!.Uplink(outcome, up, error) : _streams!.Downlink(outcome, down, error);
    }

    private IEnumerable<Step> CentralUplink(Scheme scheme, Complex[] symbols, ErrorPower error)
    {
        (UplinkBlock block, UplinkPower power) = _uplinks[scheme];
        block.Measure(_channels.Block - _estimates.FirstBlock);
        power.Allocate(block, _signals.Simulation.Settings.MaxMinGap);
        double[] eta = power.Eta.ToArray();
        var aged = block.SinrModel as AgedSinr;
        _channels.Age(aged?.Ages);
        if (_lastUplink is not var (lastEta, _) || !eta.AsSpan().SequenceEqual(lastEta))
        {
            UplinkBegins request = new(scheme, symbols, eta);
            yield return Open(_ => request);

            _lastUplink = (eta, [.. SitesWith(scheme, Arrival.Uplink).Select(site => (site, Decode(site)))]);
        }

        Complex[] received = _signals.Pool.Samples.RentZeros(symbols.Length);
        foreach ((int site, Complex[] samples) in _lastUplink!.Value.Received)
        {
            MatrixOf(site, block.ComputeVectors()).Combine(samples, received);
        }

        for (int k = 0; k < Shape.Users; k++)
        {
            double amplitude = Math.Sqrt(Shape.UserPowerW * eta[k]) * (aged?.Ages.Correlation[_channels.Node, k] ?? 1);
            error.Add(k, symbols, received, block.Gain(k) * amplitude, aged?.ByNode[_channels.Node, k] ?? power.Sinr[k]);
        }
    }

    private IEnumerable<Step> LocalUplink(Outcome outcome, Complex[] symbols, ErrorPower error)
    {
        _channels.Age(outcome.Ages);
        UplinkBegins request = new(outcome.Scheme, symbols, [.. outcome.UserEta]);
        yield return Open(_ => request);

        Complex[] received = _signals.Pool.Samples.RentZeros(symbols.Length);
        foreach (int site in SitesWith(outcome.Scheme, Arrival.Uplink))
        {
            ServedStreams served = new(_signals.Drop, site, _signals.Pool);
            Complex[] weighted = served.Expand(Decode(site), symbols.Length / Shape.Users, user => outcome.Weights[site, user]);
            SampleProduct.Add([Complex.One], weighted, 1, received);
        }

        error.Add(outcome, _channels, symbols, received);
    }

    private IEnumerable<Step> Downlink(Outcome outcome, Complex[] symbols, ErrorPower error)
    {
        int length = symbols.Length / Shape.Users;
        VectorBank? vectors = _vectors.GetValueOrDefault(outcome.Scheme)?.From(Arrival.Pilots);
        yield return Open(site =>
        {
            Quantiser quantiser = _signals.QuantiserOf(site);
            if (vectors is null)
            {
                ServedStreams served = new(_signals.Drop, site, _signals.Pool);
                return new DownlinkSamples(
                    outcome.Scheme, quantiser.Encode(served.Pick(symbols), served.Count, _signals.Pool),
                    outcome.Weights.Row(site).ToArray());
            }

            Complex[] samples = _signals.Pool.Samples.RentZeros(Shape.Sites[site].Antennas * length);
            MatrixOf(site, vectors).Spread(outcome.Weights.Row(site), symbols, samples);
            return new DownlinkSamples(outcome.Scheme, quantiser.Encode(samples, Shape.Sites[site].Antennas, _signals.Pool), []);
        });

        _channels.Age(outcome.Ages);
        Complex[] received = _channels.UserNoise(length);
        foreach (int site in SitesWith(outcome.Scheme, Arrival.Downlink))
        {
            _channels.Radiate(site, _exchange.From<Radiated>(site).Samples, received);
        }

        error.Add(outcome, _channels, symbols, received);
    }

    /// <summary>Begins a transmission, and releases the buffers of the previous one.</summary>
    private Step Open(Func<int, EdgeRequest> requestFor)
    {
        ReleaseBuffers();
        return _exchange.Open(requestFor);
    }

    private void ReleaseBuffers()
    {
        _lastUplink = null;
        _signals.Pool.Clear();
    }

    private SiteMatrix MatrixOf(int site, VectorBank vectors) =>
        SiteMatrix.Of(Statistics.Drop, site, vectors, _channels.Block - _estimates.FirstBlock, _signals.Pool);

    private IEnumerable<int> SitesWith(Scheme scheme, Arrival needed) =>
        Enumerable.Range(0, Shape.Sites.Length).Where(site => _impairmentOf(scheme.Processing).Arrived(site, _channels.Block, needed));

    private Complex[] Decode(int site) => _signals.QuantiserOf(site).Decode(
        _exchange.From<UplinkSamples>(site).Samples ?? throw new InvalidOperationException($"Site {site} sent no samples."), _signals.Pool);
}
