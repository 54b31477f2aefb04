using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Hcf.Numerics;

/// <summary>Random numbers that depend only on a key. Other streams, and the machine that draws them, have no effect.</summary>
/// <remarks>xoshiro256++ (Blackman and Vigna), with a state hashed from the key by SplitMix64's finaliser.</remarks>
internal struct RandomStream
{
    private const ulong Golden = 0x9E3779B97F4A7C15;

    private ulong _a, _b, _c, _d;

    [MethodImpl(Lanes.Inline)]
    public RandomStream(long seed, long epoch, int purpose, int owner, int block = 0)
    {
        // Two independent hashes give 128 bits of key, so that even 1e12 streams do not collide.
        ulong key = (ulong)(uint)purpose << 56 ^ (ulong)(uint)owner << 32 ^ (uint)block;
        _a = Mix(Mix(Mix((ulong)seed + Golden) + (ulong)epoch) + key);
        _b = Mix(Mix(Mix(key - Golden) + (ulong)seed) + (ulong)epoch);
        _c = Mix(_a + Golden);
        _d = Mix(_b + Golden);
    }

    [MethodImpl(Lanes.Inline)]
    public RandomStream((ulong, ulong, ulong, ulong) state) => (_a, _b, _c, _d) = state;

    public readonly (ulong, ulong, ulong, ulong) State
    {
        [MethodImpl(Lanes.Inline)]
        get => (_a, _b, _c, _d);
    }

    [MethodImpl(Lanes.Inline)]
    public ulong Bits()
    {
        ulong result = BitOperations.RotateLeft(_a + _d, 23) + _a, shifted = _b << 17;
        _c ^= _a;
        _d ^= _b;
        _b ^= _c;
        _a ^= _d;
        _c ^= shifted;
        _d = BitOperations.RotateLeft(_d, 45);
        return result;
    }

    /// <summary>Uniform on [0, 1).</summary>
    [MethodImpl(Lanes.Inline)]
    public double Uniform() => (long)(Bits() >> 11) * (1.0 / (1L << 53));

    /// <summary>Fills with independent normal values of mean 0.</summary>
    public void Normal(Span<double> values, double deviation = 1) => Ziggurat.Fill(ref this, values, deviation);

    /// <summary>Fills with independent CN(0, 1) values.</summary>
    public void ComplexNormal(Span<Complex> values) =>
        Normal(MemoryMarshal.Cast<Complex, double>(values), Math.Sqrt(0.5));

    [MethodImpl(Lanes.Inline)]
    private static ulong Mix(ulong x)
    {
        x = (x ^ x >> 30) * 0xBF58476D1CE4E5B9;
        x = (x ^ x >> 27) * 0x94D049BB133111EB;
        return x ^ x >> 31;
    }
}
