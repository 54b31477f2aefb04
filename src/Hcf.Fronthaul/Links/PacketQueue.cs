using System.Buffers;
using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Fronthaul;

/// <summary>Packets in order of time, in a pooled array.</summary>
internal struct PacketQueue(int capacity)
{
    private Packet[]? _items = ArrayPool<Packet>.Shared.Rent(capacity);

    public int Count { get; set; }

    public readonly Span<Packet> Packets => _items.AsSpan(0, Count);

    public void Add(in Packet packet) => _items![Count++] = packet;

    public void Release()
    {
        if (_items is not null)
        {
            ArrayPool<Packet>.Shared.Return(_items);
        }

        this = default;
    }

    /// <summary>Merges another queue into this one, and empties the other. At equal times, this queue's packet is first.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void MergeWith(ref PacketQueue other)
    {
        if (Count == 0)
        {
            Release();
            this = other;
            other = default;
            return;
        }

        ReadOnlySpan<Packet> mine = Packets, theirs = other.Packets;
        PacketQueue merged = new(mine.Length + theirs.Length) { Count = mine.Length + theirs.Length };
        Span<Packet> all = merged.Packets;
        int i = 0, j = 0;
        while (i < mine.Length && j < theirs.Length)
        {
            all[i + j] = mine[i].Time <= theirs[j].Time ? mine[i++] : theirs[j++];
        }

        mine[i..].CopyTo(all[(i + j)..]);
        theirs[j..].CopyTo(all[(mine.Length + j)..]);
        Release();
        other.Release();
        this = merged;
    }
}
