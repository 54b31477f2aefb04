namespace Hcf.Radio;

/// <summary>The effects of the fronthaul on the eAPs in one epoch: quantisation, delay, and samples that are lost or late.</summary>
/// <remarks>Arrivals are recorded per <i>slot</i>, which is a part of the simulated frames. See <see cref="SlotMap"/>.</remarks>
internal sealed class Impairment(int sites, double distortion)
{
    private Arrival[] _arrivals = [];
    private int _slots;
    private SlotMap? _map;

    /// <summary>ρ: the share of a sample's power that the quantiser turns into noise.</summary>
    public double Distortion => distortion;

    /// <summary>κ = ρ / (1 − ρ): the quantisation noise divided by the signal power, after the signal is scaled to unit gain.</summary>
    public double NoiseRatio => NoiseRatioOf(distortion);

    public bool HasOutages => _map is not null;

    /// <summary>The age of a central precoder at its first symbol: a fixed part, plus the round trip over the links.</summary>
    public double DelayUs { get; set; }

    /// <inheritdoc cref="NoiseRatio"/>
    public static double NoiseRatioOf(double distortion) => distortion / (1 - distortion);

    public void DeliverEverything()
    {
        _slots = 0;
        _map = null;
    }

    /// <summary>Starts a record in which all samples have arrived. The caller marks the outages through <see cref="SlotsOf"/>.</summary>
    public void Record(int slots, SlotMap map)
    {
        _slots = slots;
        _map = map;
        if (_arrivals.Length < sites * slots)
        {
            _arrivals = new Arrival[sites * slots];
        }

        _arrivals.AsSpan(0, sites * slots).Fill(Arrival.All);
    }

    public Span<Arrival> SlotsOf(int site) => _arrivals.AsSpan(site * _slots, _slots);

    /// <summary>Gives a site all outages of another site, in addition to its own.</summary>
    public void InheritOutages(int site, int other)
    {
        Span<Arrival> own = SlotsOf(site), others = SlotsOf(other);
        for (int slot = 0; slot < own.Length; slot++)
        {
            own[slot] &= others[slot];
        }
    }

    public bool Arrived(int site, int block, Arrival needed) => _map is null || _map.Arrived(SlotsOf(site), block, needed);

    /// <summary>a_s: the share of the blocks in which <paramref name="needed"/> arrives for the site.</summary>
    public double Share(int site, Arrival needed) => _map?.Share(SlotsOf(site), needed) ?? 1;
}
