using System.Runtime.CompilerServices;
using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>The U-plane packets of <see cref="Framing.Oran"/>. All packets of a symbol are ready at its end.</summary>
/// <remarks>
/// Without loss and background traffic, every symbol offers the same packets. If each link finishes one symbol before the next one
/// reaches it, one symbol in each direction stands for all. In the same way, one frame can stand for all frames.
/// </remarks>
internal sealed class OranPackets(OranFormat format, int blockLength, FrameClock clock, PacketNetwork network)
    : PacketSource(clock, network)
{
    private readonly NrGrid _grid = format.Grid;
    private readonly SymbolSlots _slots = new(format);
    private bool _hasSentOneSymbol;

    public override int SlotsPerFrame => _slots.PerFrame;

    public override double LatencyP99Us => _hasSentOneSymbol ? P99OfAllSymbols() : base.LatencyP99Us;

    public override OfferedLoad OfferOf(Traffic traffic, Link direction) => format.OfferOf(AntennasOf(traffic), direction);

    public override void Carry(Drop drop, Traffic[] traffic, FramePlan frames, int blocks)
    {
        _slots.Draw(blocks, SlotChoices(drop));
        bool mayRepeat = frames.IsRegular && Network.Observer is null;
        FramePlan one = new(WarmUp: 0, Measured: 1);
        _hasSentOneSymbol = mayRepeat && Send(drop, traffic, one, mostSymbols: 1) <= _grid.SymbolUs && !Deliveries.HasMissed;
        if (!_hasSentOneSymbol && !(mayRepeat && Send(drop, traffic, one, _grid.Symbols) <= Clock.FrameUs))
        {
            Send(drop, traffic, frames, _grid.Symbols);
        }
    }

    public override (string Name, int Value)[] Locate(in Packet packet)
    {
        (int symbol, int fragment) = Math.DivRem(packet.FirstSlot, format.Fragments.Length);
        return [("symbol", symbol), ("first_prb", format.Fragments[fragment].FirstPrb), ("prbs", format.Fragments[fragment].Prbs)];
    }

    /// <summary>An eAP's messages hold each antenna's τ_c samples of a block.</summary>
    private int AntennasOf(Traffic traffic) => (int)(traffic.Scalars / blockLength);

    /// <summary>Returns the longest time for which a link was in use.</summary>
    /// <param name="mostSymbols">Limits the symbols of each direction of a frame.</param>
    private double Send(Drop drop, Traffic[] traffic, FramePlan frames, int mostSymbols)
    {
        Deliveries.Begin(checked(frames.Measured * SlotsPerFrame), _slots);
        Network.Carry(drop, (site, direction) => direction == Link.Uplink
            ? Split(site, AntennasOf(traffic[site]), 0, Math.Min(_grid.UplinkSymbols, mostSymbols), frames)
            : Split(site, AntennasOf(traffic[site]), _grid.UplinkSymbols, Math.Min(_grid.DownlinkSymbols, mostSymbols), frames));
        return Network.LongestUseUs;
    }

    [MethodImpl(Lanes.Kernel)]
    private PacketQueue Split(int site, int antennas, int firstSymbol, int symbols, FramePlan frames)
    {
        (int FirstPrb, int Prbs, int WireBytes)[] fragments = format.Fragments;
        PacketQueue own = new(checked((frames.WarmUp + frames.Measured) * symbols * antennas * fragments.Length));
        for (int frame = -frames.WarmUp; frame < frames.Measured; frame++)
        {
            for (int symbol = firstSymbol; symbol < firstSymbol + symbols; symbol++)
            {
                double ready = ((double)frame * _grid.Symbols + symbol + 1) * _grid.SymbolUs;
                int firstSlot = Math.Max(frame, -1) * SlotsPerFrame + symbol * fragments.Length;
                Packet packet = new() { Time = ready, Ready = ready, Site = (short)site, Kind = _grid.KindOf(symbol) };
                for (int antenna = 0; antenna < antennas; antenna++)
                {
                    for (int fragment = 0; fragment < fragments.Length; fragment++)
                    {
                        packet.FirstSlot = firstSlot + fragment;
                        packet.LastSlot = firstSlot + fragment;
                        packet.WireBytes = fragments[fragment].WireBytes;
                        Deliveries.Send(packet);
                        own.Add(packet);
                    }
                }
            }
        }

        return own;
    }

    /// <summary>The uplink's packets arrived first. Each latency counts once for every symbol of its direction.</summary>
    private double P99OfAllSymbols()
    {
        Span<double> all = Deliveries.Latencies;
        Span<double> up = all[..(_grid.DownlinkSymbols > 0 ? all.Length / 2 : all.Length)], down = all[up.Length..];
        long left = (long)up.Length * _grid.Symbols;
        up.Sort();
        down.Sort();
        double latency = 0;
        for (long rank = Deliveries.P99Rank(left); left > Math.Max(rank, 0);)
        {
            bool isUp = down.IsEmpty || (!up.IsEmpty && up[^1] > down[^1]);
            ref Span<double> slowest = ref isUp ? ref up : ref down;
            latency = slowest[^1];
            slowest = slowest[..^1];
            left -= isUp ? _grid.UplinkSymbols : _grid.DownlinkSymbols;
        }

        return latency;
    }
}
