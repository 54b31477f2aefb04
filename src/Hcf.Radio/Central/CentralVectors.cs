using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>A central method's vectors in the current batch of blocks, formed only when they are asked for.</summary>
internal sealed class CentralVectors(NetworkShape shape, Method method, BlockEstimates estimates, Impairment impairment)
{
    private readonly VectorBank _bank = method.NewBank(shape, estimates);
    private readonly FormingPowers _powers = new(method, shape);
    private (int FirstBlock, Arrival Needed)? _formed;
    private VectorBank? _reformed;

    public Method Method => method;

    public void Begin(ChannelStatistics statistics)
    {
        _formed = null;
        _reformed?.Prepare(statistics.Drop);
        _bank.Prepare(statistics.Drop);
        _bank.Weigh(statistics, _powers.Of(statistics.Drop), impairment.NoiseRatio);
    }

    /// <summary>From the sites for which <paramref name="needed"/> arrived.</summary>
    public VectorBank From(Arrival needed)
    {
        if (_formed != KeyOf(needed))
        {
            _bank.Compute(impairment, needed);
            _formed = KeyOf(needed);
        }

        return _bank;
    }

    /// <summary>The uplink's vectors under other powers, until the next call. Those of <see cref="From"/> stay as they are.</summary>
    public VectorBank With(LaneSpan eta)
    {
        if (_reformed is null)
        {
            _reformed = method.NewBank(shape, estimates);
            _reformed.Prepare(estimates.Statistics.Drop);
        }

        _reformed.Weigh(estimates.Statistics, eta, impairment.NoiseRatio);
        _reformed.Compute(impairment, Arrival.Uplink);
        return _reformed;
    }

    /// <summary>The best combiner's uplink SINRs. See <see cref="Combiner.Sinr"/>.</summary>
    /// <param name="withVectors">Whether the vectors will be asked for too, so that one solve had better give both.</param>
    public LaneSpan Sinr(bool withVectors)
    {
        if (withVectors)
        {
            return From(Arrival.Uplink).Sinr;
        }

        _bank.ComputeSinr(impairment);
        return _bank.Sinr;
    }

    private (int, Arrival) KeyOf(Arrival needed) => (estimates.FirstBlock, impairment.HasOutages ? needed : Arrival.All);
}
