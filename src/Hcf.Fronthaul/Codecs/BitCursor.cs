using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Fronthaul;

/// <summary>Writes or reads fields of up to 32 bits, packed without gaps. Use one cursor either to write or to read.</summary>
internal struct BitCursor(byte[] bytes)
{
    private int _next, _held;
    private ulong _pending;

    [MethodImpl(Lanes.Inline)]
    public void Write(int value, int bits)
    {
        _pending |= (ulong)(uint)value << _held;
        if ((_held += bits) >= 32)
        {
            BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(_next), (uint)_pending);
            _next += 4;
            _held -= 32;
            _pending >>= 32;
        }
    }

    [MethodImpl(Lanes.Inline)]
    public void Flush()
    {
        for (; _held > 0; _held -= 8, _pending >>= 8)
        {
            bytes[_next++] = (byte)_pending;
        }
    }

    [MethodImpl(Lanes.Inline)]
    public int Read(int bits)
    {
        if (_held < bits && _next + 4 <= bytes.Length)
        {
            _pending |= (ulong)BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(_next)) << _held;
            _next += 4;
            _held += 32;
        }

        for (; _held < bits; _held += 8)
        {
            _pending |= (ulong)bytes[_next++] << _held;
        }

        int value = (int)(_pending & (1UL << bits) - 1);
        _pending >>= bits;
        _held -= bits;
        return value;
    }
}
