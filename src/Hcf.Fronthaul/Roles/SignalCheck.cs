using System.Numerics;
using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>
/// Signal fidelity: sends pilots and symbols through drawn channels and real codecs, and holds their error against the closed forms.
/// </summary>
/// <remarks>
/// It runs after an epoch's SE is known, on blocks of its own and with that epoch's powers and weights. The SE is therefore the same in
/// both fidelities, and the measurement is independent of it. One block is held at a time.
/// </remarks>
internal sealed class SignalCheck
{
    private readonly Cell _cell;
    private readonly Air _air;
    private readonly Exchange _exchange;
    private readonly Outcome[] _outcomes;
    private readonly Func<Processing, Impairment> _impairmentOf;
    private readonly BlockEstimates _estimates;
    private readonly Dictionary<Method, VectorBank> _banks;
    private readonly Dictionary<Scheme, (UplinkBlock Block, UplinkPower Power)> _uplinks;

    public SignalCheck(Cell cell, Air air, Exchange exchange, Outcome[] outcomes, Func<Processing, Impairment> impairmentOf)
    {
        (_cell, _air, _exchange, _outcomes, _impairmentOf) = (cell, air, exchange, outcomes, impairmentOf);
        (_estimates, Errors) = (new(Shape, 1), [.. outcomes.Select(_ => new ErrorPower(Shape.Users))]);
        _banks = outcomes.Select(outcome => outcome.Scheme.Definition).Where(method => method.Processing == Processing.Central).Distinct()
            .ToDictionary(method => method, method => new VectorBank(Shape, method, _estimates));
        _uplinks =
            outcomes.Select(outcome => outcome.Scheme).Where(scheme => scheme is { Link: Link.Uplink, Processing: Processing.Central })
            .Distinct().ToDictionary(scheme => scheme, scheme => (
                new UplinkBlock(Shape, scheme.Definition, _estimates, impairmentOf(Processing.Central)),
                new UplinkPower(scheme, Shape.Users)));
    }

    /// <summary>For each scheme, after <see cref="Run"/>.</summary>
    public ErrorPower[] Errors { get; }

    private NetworkShape Shape => _cell.Shape;

    private ChannelStatistics Statistics => _cell.StatisticsOf(0, Processing.Central);

    public IEnumerable<EdgeRequest[]> Run()
    {
        _air.Update();
        Array.ForEach(Errors, error => error.Clear());
        foreach (VectorBank bank in _banks.Values)
        {
            bank.Prepare(Statistics, ..Shape.Sites.Length, _impairmentOf(Processing.Central).NoiseRatio);
        }

        foreach (Outcome outcome in _outcomes.Where(outcome => _uplinks.ContainsKey(outcome.Scheme)))
        {
            (UplinkBlock uplink, UplinkPower power) = _uplinks[outcome.Scheme];
            uplink.Begin(Statistics);
            power.Begin(Statistics.Drop);
            if (!outcome.Scheme.AdaptsToEachBlock)
            {
                outcome.UserEta.CopyTo(power.Start);
            }
        }

        Scenario scenario = _cell.Experiment.Scenario;
        for (int block = 0; block < _cell.Experiment.Blocks; block++)
        {
            _air.Fade(block);
            yield return _exchange.Open(_ => new PilotsBegin());
            _estimates.Begin(block, 1);
            for (int site = 0; _banks.Count > 0 && site < Shape.Sites.Length; site++)
            {
                _estimates.Estimate(Statistics, site, _air.Despread(Decode(site)), 0);
            }

            Complex[] up = _air.Symbols(Link.Uplink, scenario.UplinkSymbols);
            Complex[] down = _air.Symbols(Link.Downlink, scenario.DownlinkSymbols);
            foreach ((Outcome outcome, ErrorPower error) in _outcomes.Zip(Errors))
            {
                IEnumerable<EdgeRequest[]> steps = outcome.Scheme switch
                {
                    { Link: Link.Downlink } => Downlink(outcome, down, error),
                    { Processing: Processing.Central } => CentralUplink(outcome.Scheme, up, error),
                    _ => LocalUplink(outcome, up, error),
                };
                foreach (EdgeRequest[] requests in steps)
                {
                    yield return requests;
                }
            }
        }
    }

    private IEnumerable<EdgeRequest[]> CentralUplink(Scheme scheme, Complex[] symbols, ErrorPower error)
    {
        (UplinkBlock block, UplinkPower power) = _uplinks[scheme];
        block.Measure(0, Vectors(scheme, Arrival.Uplink));
        power.Allocate(block, _cell.Experiment.MaxMinGap);
        UplinkBegins request = new(scheme, symbols, power.Eta.ToArray());
        yield return _exchange.Open(_ => request);

        Complex[] received = new Complex[symbols.Length];
        foreach (int site in SitesWith(scheme, Arrival.Uplink))
        {
            new SiteMatrix(Shape, site, block.Vectors, _ => 1).Combine(Decode(site), received);
        }

        for (int k = 0; k < Shape.Users; k++)
        {
            Complex gain = new(block.Projections.Real[k, k], block.Projections.Imaginary[k, k]);
            error.Add(k, symbols, received, gain * Math.Sqrt(Shape.UserPowerW * request.Eta[k]), power.Sinr[k]);
        }
    }

    private IEnumerable<EdgeRequest[]> LocalUplink(Outcome outcome, Complex[] symbols, ErrorPower error)
    {
        UplinkBegins request = new(outcome.Scheme, symbols, [.. outcome.UserEta]);
        yield return _exchange.Open(_ => request);

        Complex[] received = new Complex[symbols.Length];
        foreach (int site in SitesWith(outcome.Scheme, Arrival.Uplink))
        {
            Complex[] weighted = new ServedStreams(_cell.DropOf(0), site).Place(Decode(site), user => outcome.Weights[site, user]);
            SampleProduct.Add([Complex.One], weighted, 1, received);
        }

        Compare(outcome, symbols, received, error);
    }

    private IEnumerable<EdgeRequest[]> Downlink(Outcome outcome, Complex[] symbols, ErrorPower error)
    {
        int length = symbols.Length / Shape.Users;
        ComplexTable? vectors = outcome.Scheme.Processing == Processing.Central ? Vectors(outcome.Scheme, Arrival.Pilots) : null;
        yield return _exchange.Open(site =>
        {
            Quantiser quantiser = _cell.QuantiserOf(site);
            if (vectors is null)
            {
                ServedStreams served = new(_cell.DropOf(0), site);
                return new DownlinkSamples(
                    outcome.Scheme, quantiser.Encode(served.Pick(symbols), served.Count), outcome.Weights.Row(site).ToArray());
            }

            Complex[] samples = new Complex[Shape.Sites[site].Antennas * length];
            new SiteMatrix(Shape, site, vectors, user => outcome.Weights[site, user]).Spread(symbols, samples);
            return new DownlinkSamples(outcome.Scheme, quantiser.Encode(samples, Shape.Sites[site].Antennas), []);
        });

        Complex[] received = _air.UserNoise(length);
        foreach (int site in SitesWith(outcome.Scheme, Arrival.Downlink))
        {
            _air.Radiate(site, _exchange.From<Radiated>(site).Samples, received);
        }

        Compare(outcome, symbols, received, error);
    }

    private void Compare(Outcome outcome, Complex[] symbols, Complex[] received, ErrorPower error)
    {
        for (int k = 0; k < Shape.Users; k++)
        {
            error.Add(k, symbols, received, outcome.Gain[k], outcome.Sinr[k]);
        }
    }

    private ComplexTable Vectors(Scheme scheme, Arrival needed)
    {
        VectorBank bank = _banks[scheme.Definition];
        bank.Compute(_impairmentOf(Processing.Central), needed);
        return bank[0];
    }

    private IEnumerable<int> SitesWith(Scheme scheme, Arrival needed) =>
        Enumerable.Range(0, Shape.Sites.Length).Where(site => _impairmentOf(scheme.Processing).Arrived(site, _air.Block, needed));

    private Complex[] Decode(int site) => _cell.QuantiserOf(site).Decode(
        _exchange.From<UplinkSamples>(site).Samples ?? throw new InvalidOperationException($"Site {site} sent no samples."));
}
