using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>
/// The uplink SINR in one block, for any central combiner:
/// γ_k = η_k |vᴴĥ_k|² / (Σ_{j≠k} η_j |vᴴĥ_j|² + Σ_j η_j vᴴΘ_j v + ‖v‖²/p).
/// </summary>
internal sealed class UplinkBlock(NetworkShape shape)
{
    private readonly LaneTable _interference = shape.NewUserMatrix();

    public Projections Projections { get; } = new(shape);

    public UplinkPower Power { get; } = new(shape.Users);

    [MethodImpl(Lanes.Kernel)]
    public void Measure(ChannelStatistics statistics, Impairment impairment, ComplexTable vectors, ComplexTable estimates)
    {
        Projections.Measure(statistics, ..shape.Sites.Length, vectors, estimates, impairment.NoiseRatio);
        LinearSinr link = Power.Link;
        link.Noise.Scalars.Clear();
        for (int s = 0; s < shape.Sites.Length; s++)
        {
            link.Noise.AddScaled((1 + (shape.Sites[s].IsEdge ? impairment.NoiseRatio : 0)) / shape.UserPowerW, Projections.SitePower[s]);
        }

        _interference.Clear();
        for (int k = 0; k < shape.Users; k++)
        {
            double real = Projections.Real[k, k], imaginary = Projections.Imaginary[k, k];
            link.Signal.At(0, k) = real * real + imaginary * imaginary;
            Projections.AddInterference(k, _interference[k]);
        }

        link.Disturbance.Transpose(_interference);
        link.Normalise();
    }
}
