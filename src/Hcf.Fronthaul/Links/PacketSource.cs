using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>Turns the eAPs' messages into packets, and sends them over the links.</summary>
internal abstract class PacketSource(FrameClock clock, PacketNetwork network)
{
    /// <summary>Whether an eAP merges what it receives, so that each packet crosses only one link.</summary>
    public virtual bool Merges => false;

    /// <summary>The slots of one site in a frame. See <see cref="SlotMap"/>.</summary>
    public virtual int SlotsPerFrame => clock.Blocks;

    /// <summary>The 99th percentile of the latency in the last <see cref="Carry"/>.</summary>
    public virtual double LatencyP99Us => Deliveries.LatencyP99Us;

    protected FrameClock Clock => clock;

    protected PacketNetwork Network { get; } = network;

    protected Deliveries Deliveries { get; } = network.Deliveries;

    /// <summary>The load of an eAP's own messages.</summary>
    public abstract OfferedLoad OfferOf(Traffic traffic, Link direction);

    /// <summary>The payload of one block of all eAPs, which send this many scalars and offer this load.</summary>
    public virtual double PayloadBits(long scalars, OfferedLoad all) => all.Bits;

    /// <summary>Sends the frames of an epoch, and records their outages.</summary>
    /// <param name="blocks">The number of fading blocks.</param>
    public abstract void Carry(Drop drop, Traffic[] traffic, FramePlan frames, int blocks);

    /// <summary>The position of a packet's samples, for a trace.</summary>
    public virtual (string Name, int Value)[] Locate(in Packet packet) =>
        [("first_block", packet.FirstSlot), ("last_block", packet.LastSlot)];

    protected static RandomStream SlotChoices(Drop drop) => drop.Stream(Purpose.BlockSlot, 0);

    /// <summary>Begins a record in which an outage strikes whole blocks.</summary>
    protected void RecordBlocks(Drop drop, FramePlan frames, int blocks) =>
        Deliveries.Begin(checked(frames.Measured * SlotsPerFrame), new BlockSlots(blocks, SlotChoices(drop).Uniform()));
}
