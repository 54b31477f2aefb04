namespace Hcf.Radio;

/// <summary>What the fronthaul does to the sites behind it in one epoch: it quantises their samples, and loses or delays some.</summary>
/// <remarks>
/// Arrivals are known for a number of <i>slots</i>, the blocks of the simulated frames. Each fading block takes one of them.
/// </remarks>
internal sealed class Impairment(int sites, double distortion)
{
    private Arrival[] _arrivals = [];
    private int _slots, _blocks, _firstSlot;

    /// <summary>ρ: the share of a sample's power that the quantiser turns into noise.</summary>
    public double Distortion => distortion;

    /// <summary>κ = ρ / (1 − ρ): quantisation noise over signal power, once the signal is scaled back to its size.</summary>
    public double NoiseRatio => NoiseRatioOf(distortion);

    public bool HasOutages => _slots > 0;

    /// <inheritdoc cref="NoiseRatio"/>
    public static double NoiseRatioOf(double distortion) => distortion / (1 - distortion);

    public void DeliverEverything() => _slots = 0;

    /// <summary>Starts a record in which everything has arrived, for <see cref="SlotsOf"/> to strike from.</summary>
    /// <param name="blocks">The fading blocks, which are spread evenly over the slots.</param>
    /// <param name="start">Where in [0, 1) the first of them falls.</param>
    public void Record(int slots, int blocks, double start)
    {
        _slots = slots;
        _blocks = blocks;
        _firstSlot = (int)(start * slots);
        if (_arrivals.Length < sites * slots)
        {
            _arrivals = new Arrival[sites * slots];
        }

        _arrivals.AsSpan(0, sites * slots).Fill(Arrival.All);
    }

    public Span<Arrival> SlotsOf(int site) => _arrivals.AsSpan(site * _slots, _slots);

    /// <summary>Strikes from a site all that another lacks.</summary>
    public void Follow(int site, int other)
    {
        Span<Arrival> own = SlotsOf(site), others = SlotsOf(other);
        for (int slot = 0; slot < own.Length; slot++)
        {
            own[slot] &= others[slot];
        }
    }

    public bool Arrived(int site, int block, Arrival needed)
    {
        if (!HasOutages)
        {
            return true;
        }

        long step = _blocks < _slots ? (long)block * _slots / _blocks : block;
        return (SlotsOf(site)[(int)((_firstSlot + step) % _slots)] & needed) == needed;
    }

    /// <summary>a_s: the share of blocks in which the site has what it needs.</summary>
    public double Share(int site, Arrival needed)
    {
        int arrived = 0;
        foreach (Arrival slot in SlotsOf(site))
        {
            arrived += (slot & needed) == needed ? 1 : 0;
        }

        return HasOutages ? (double)arrived / _slots : 1;
    }
}
