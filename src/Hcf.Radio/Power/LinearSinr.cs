using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>SINR_k = x_k / ((F x)_k + u_k) for powers x: the form that every link takes once its vectors are fixed.</summary>
/// <remarks>A user whom nothing reaches has u_k = 0, and SINR 0.</remarks>
internal sealed class LinearSinr(Arena arena, int users)
{
    private readonly LaneTable _rows = new(arena, 2, users);

    /// <summary>[j, k]: what one unit of j's power disturbs user k by. After <see cref="Normalise"/> this is F, transposed.</summary>
    public LaneTable Disturbance { get; } = new(arena, Lanes.Covering(users) * Lanes.Count, users);

    /// <summary>What one unit of its own power brings each user.</summary>
    public LaneSpan Signal => _rows[0];

    /// <summary>Each user's noise. After <see cref="Normalise"/> this is u.</summary>
    public LaneSpan Noise => _rows[1];

    public void CopyTo(LinearSinr other)
    {
        Disturbance.All.Scalars.CopyTo(other.Disturbance.All.Scalars);
        _rows.All.Scalars.CopyTo(other._rows.All.Scalars);
    }

    /// <summary>Divides each user's disturbance and noise by its signal.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Normalise()
    {
        LaneSpan signal = Signal, noise = Noise, disturbance = Disturbance.Band(0, users);
        for (nint chunk = 0; chunk < signal.Length; chunk++)
        {
            // A signal that is NaN must stay so, and not pass for none.
            Lanes inverse = Lanes.IfPositive(signal[chunk], 1.0 / signal[chunk], signal[chunk]);
            noise[chunk] *= inverse;
            for (nint i = chunk; i < disturbance.Length; i += signal.Length)
            {
                disturbance[i] *= inverse;
            }
        }
    }

    /// <summary>F x + u for one chunk of users: the powers that would give them SINR 1.</summary>
    /// <param name="noiseScale">Multiplies u, which is the same as dividing all powers.</param>
    [MethodImpl(Lanes.Inline)]
    public Lanes Need(nint chunk, LaneSpan powers, double noiseScale = 1)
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
    public void Need(LaneSpan powers, LaneSpan need)
    {
        for (nint chunk = 0; chunk < powers.Length; chunk++)
        {
            need[chunk] = Need(chunk, powers);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    public void Sinr(LaneSpan powers, LaneSpan sinr, double noiseScale = 1)
    {
        for (nint chunk = 0; chunk < powers.Length; chunk++)
        {
            sinr[chunk] = Lanes.IfPositive(Noise[chunk], powers[chunk] / Need(chunk, powers, noiseScale), Noise[chunk]);
        }
    }

    /// <summary>The least and the greatest of the SINRs of the users who are reached.</summary>
    [MethodImpl(Lanes.Kernel)]
    public (double Least, double Most) Extremes(LaneSpan sinr)
    {
        LaneSpan noise = Noise;
        double least = double.PositiveInfinity, most = 0;
        for (nint k = 0; k < users; k++)
        {
            if (noise.At(0, k) != 0)
            {
                least = Math.Min(least, sinr.At(0, k));
                most = Math.Max(most, sinr.At(0, k));
            }
        }

        return (least, most);
    }
}
