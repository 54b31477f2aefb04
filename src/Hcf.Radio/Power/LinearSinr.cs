using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>SINR_k = x_k / ((F x)_k + u_k) for powers x: the form that every link takes once its vectors are fixed.</summary>
/// <remarks>A user whom nothing reaches has u_k = 0, and SINR 0.</remarks>
internal sealed class LinearSinr(int users)
{
    private readonly LaneTable _noise = new(1, users);

    public int Users => users;

    /// <summary>F, padded in both directions.</summary>
    public LaneTable Coupling { get; } = new(Lanes.Covering(users) * Lanes.Count, users);

    /// <summary>u.</summary>
    public Span<double> Noise => _noise.Row(0);

    /// <summary>Completes a user whose row of <see cref="Coupling"/> holds the interference from each unit of power.</summary>
    /// <param name="signal">The wanted power from one unit of the user's own.</param>
    [MethodImpl(Lanes.Inline)]
    public void Normalise(int user, double signal, double noise)
    {
        double inverse = signal == 0 ? 0 : 1 / signal;
        LaneSpan row = Coupling[user];
        for (nint chunk = 0; chunk < row.Length; chunk++)
        {
            row[chunk] *= inverse;
        }

        Noise[user] = noise * inverse;
    }

    /// <summary>(F x)_k + u_k: the power that would give the user SINR 1.</summary>
    [MethodImpl(Lanes.Inline)]
    public double Need(int user, LaneSpan powers) => Coupling[user].Dot(powers) + Noise[user];

    [MethodImpl(Lanes.Kernel)]
    public double Sinr(int user, LaneSpan powers) => Noise[user] == 0 ? 0 : powers.At(0, user) / Need(user, powers);
}
