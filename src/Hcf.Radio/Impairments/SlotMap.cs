namespace Hcf.Radio;

/// <summary>Says which of a site's slots each fading block depends on.</summary>
internal abstract class SlotMap
{
    /// <param name="slots">The arrivals of one site.</param>
    public abstract bool Arrived(ReadOnlySpan<Arrival> slots, int block, Arrival needed);

    /// <summary>The probability of <see cref="Arrived"/> for a fading block at a random position.</summary>
    public abstract double Share(ReadOnlySpan<Arrival> slots, Arrival needed);
}

/// <summary>A slot is one whole block of the simulated frames. The fading blocks are spread evenly over the slots.</summary>
/// <param name="blocks">The number of fading blocks.</param>
/// <param name="start">The position of the first block among the slots, in [0, 1).</param>
internal sealed class BlockSlots(int blocks, double start) : SlotMap
{
    public override bool Arrived(ReadOnlySpan<Arrival> slots, int block, Arrival needed) =>
        (slots[SlotOf(block, slots.Length)] & needed) == needed;

    public override double Share(ReadOnlySpan<Arrival> slots, Arrival needed)
    {
        int arrived = 0;
        foreach (Arrival slot in slots)
        {
            arrived += (slot & needed) == needed ? 1 : 0;
        }

        return (double)arrived / slots.Length;
    }

    public int SlotOf(int block, int slots) =>
        (int)(((int)(start * slots) + (blocks < slots ? (long)block * slots / blocks : block)) % slots);
}
