using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>SINR_k = x_k / ((F x)_k + u_k) for K powers x and a K × K matrix F. Both directions have this form for fixed vectors.</summary>
/// <remarks>A user without any signal has u_k = 0, and the SINR 0.</remarks>
internal class LinearSinr(Arena arena, int users)
{
    private readonly LaneTable _rows = new(arena, 2, users);

    /// <summary>[j, k]: the interference at user k for each unit of j's power. After <see cref="Normalise"/>, this is Fᵀ.</summary>
    public LaneTable Disturbance { get; } = new(arena, Lanes.Covering(users) * Lanes.Count, users);

    /// <summary>[user]: the signal power for each unit of the user's own power.</summary>
    public LaneSpan Signal => _rows[0];

    /// <summary>Each user's noise. After <see cref="Normalise"/> this is u.</summary>
    public LaneSpan Noise => _rows[1];

    /// <summary>Makes an empty model that <see cref="CopyTo"/> can fill.</summary>
    public virtual LinearSinr NewLike() => new(arena, users);

    public virtual void CopyTo(LinearSinr other)
    {
        Disturbance.All.Scalars.CopyTo(other.Disturbance.All.Scalars);
        _rows.All.Scalars.CopyTo(other._rows.All.Scalars);
    }

    /// <summary>Divides each user's disturbance and noise by its signal.</summary>
    public virtual void Normalise()
    {
        DivideBySignal(Noise);
        DivideBySignal(Disturbance.Band(0, users));
    }

    /// <summary>F x + u for one chunk of users: the powers that would give them SINR 1.</summary>
    /// <param name="noiseScale">A factor for u. It has the same effect as dividing all powers by it.</param>
    [MethodImpl(Lanes.Inline)]
    public Lanes RequiredPower(nint chunk, LaneSpan powers, double noiseScale = 1)
    {
        LaneSpan disturbance = Disturbance.All;
        Lanes even = Noise[chunk] * noiseScale, odd = default;
        for (nint j = 0, i = chunk; j < users; j += 2, i += 2 * powers.Length)
        {
            even = even.Plus(disturbance[i], powers.At(0, j));
            odd = odd.Plus(disturbance[i + powers.Length], powers.At(0, j + 1));
        }

        return even + odd;
    }

    /// <summary>F x + u.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void RequiredPower(LaneSpan powers, LaneSpan required)
    {
        for (nint chunk = 0; chunk < powers.Length; chunk++)
        {
            required[chunk] = RequiredPower(chunk, powers);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    public void Sinr(LaneSpan powers, LaneSpan sinr, double noiseScale = 1)
    {
        for (nint chunk = 0; chunk < powers.Length; chunk++)
        {
            sinr[chunk] = Lanes.IfPositive(Noise[chunk], powers[chunk] / RequiredPower(chunk, powers, noiseScale), Noise[chunk]);
        }
    }

    /// <summary>The constant SINR that gives each user its SE. It differs from <see cref="Sinr"/> only if the channels age.</summary>
    public virtual void EffectiveSinr(LaneSpan powers, LaneSpan sinr) => Sinr(powers, sinr);

    /// <summary>The minimum and the maximum SINR of the users who have a signal.</summary>
    [MethodImpl(Lanes.Kernel)]
    public (double Min, double Max) Extremes(LaneSpan sinr)
    {
        LaneSpan noise = Noise;
        double min = double.PositiveInfinity, max = 0;
        for (nint k = 0; k < users; k++)
        {
            if (noise.At(0, k) != 0)
            {
                min = Math.Min(min, sinr.At(0, k));
                max = Math.Max(max, sinr.At(0, k));
            }
        }

        return (min, max);
    }

    /// <param name="rows">Rows with a value for each user, end to end.</param>
    [MethodImpl(Lanes.Kernel)]
    protected void DivideBySignal(LaneSpan rows)
    {
        LaneSpan signal = Signal;
        for (nint chunk = 0; chunk < signal.Length; chunk++)
        {
            // A NaN signal must stay NaN, and must not be treated as zero.
            Lanes inverse = Lanes.IfPositive(signal[chunk], 1.0 / signal[chunk], signal[chunk]);
            for (nint i = chunk; i < rows.Length; i += signal.Length)
            {
                rows[i] *= inverse;
            }
        }
    }
}
