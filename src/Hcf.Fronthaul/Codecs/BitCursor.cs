namespace Hcf.Fronthaul;

/// <summary>Writes or reads fields of up to 16 bits, packed without gaps. One cursor does only one of the two.</summary>
internal struct BitCursor(byte[] bytes)
{
    private int _next, _held;
    private uint _pending;

    public void Write(int value, int bits)
    {
        _pending |= (uint)value << _held;
        for (_held += bits; _held >= 8; _held -= 8, _pending >>= 8)
        {
            bytes[_next++] = (byte)_pending;
        }

        if (_held > 0)
        {
            bytes[_next] = (byte)_pending;
        }
    }

    public int Read(int bits)
    {
        for (; _held < bits; _held += 8)
        {
            _pending |= (uint)bytes[_next++] << _held;
        }

        int value = (int)_pending & (1 << bits) - 1;
        (_pending, _held) = (_pending >> bits, _held - bits);
        return value;
    }
}
