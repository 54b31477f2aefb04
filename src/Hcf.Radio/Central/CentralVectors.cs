using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>A central method's vectors in the current batch of blocks. They are computed on demand.</summary>
internal sealed class CentralVectors(NetworkShape shape, Method method, BlockEstimates estimates, Impairment impairment)
{
    private readonly VectorBank _bank = method.NewBank(shape, estimates);
    private readonly FormingPowers _powers = new(method, shape);
    private (int FirstBlock, Arrival Needed)? _formed;
    private VectorBank? _recomputed;

    public Method Method => method;

    public void Begin(ChannelStatistics statistics)
    {
        _formed = null;
        _recomputed?.Prepare(statistics.Drop);
        _bank.Prepare(statistics.Drop);
        _bank.SetPowers(statistics, _powers.Of(statistics.Drop), impairment.NoiseRatio);
    }

    /// <summary>The vectors, computed from the sites for which <paramref name="needed"/> arrived.</summary>
    public VectorBank From(Arrival needed)
    {
        if (_formed != KeyOf(needed))
        {
            _bank.Compute(impairment, needed);
            _formed = KeyOf(needed);
        }

        return _bank;
    }

    /// <summary>The uplink vectors for other powers η, valid until the next call. <see cref="From"/> is not affected.</summary>
    public VectorBank With(LaneSpan eta)
    {
        if (_recomputed is null)
        {
            _recomputed = method.NewBank(shape, estimates);
            _recomputed.Prepare(estimates.Statistics.Drop);
        }

        _recomputed.SetPowers(estimates.Statistics, eta, impairment.NoiseRatio);
        _recomputed.Compute(impairment, Arrival.Uplink);
        return _recomputed;
    }

    /// <summary>The best combiner's uplink SINRs. See <see cref="Combiner.Sinr"/>.</summary>
    /// <param name="withVectors">Whether the vectors will be needed too. One solve then gives both.</param>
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
