using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>
/// The uplink SINR in one block, for any central combiner:
/// γ_k = η_k |vᴴĥ_k|² / (Σ_{j≠k} η_j |vᴴĥ_j|² + Σ_j η_j vᴴΘ_j v + ‖v‖²/p).
/// </summary>
internal sealed class UplinkBlock(NetworkShape shape, Method method, BlockEstimates estimates, Impairment impairment) : IUplink
{
    private readonly LaneTable _interference = shape.NewUserMatrix();
    private (BlockEstimates Estimates, VectorBank Bank)? _alone;
    private ChannelStatistics? _statistics;
    private ComplexTable? _vectors;
    private int _index;

    public Projections Projections { get; } = new(shape);

    public LinearSinr Link { get; } = new(shape.Users);

    /// <summary>Those that <see cref="Link"/> holds for.</summary>
    public ComplexTable Vectors => _vectors ?? throw new InvalidOperationException("No block was measured.");

    private ChannelStatistics Statistics => _statistics ?? throw new InvalidOperationException("No drop was given.");

    public void Begin(ChannelStatistics statistics)
    {
        _statistics = statistics;
        _alone?.Bank.Prepare(statistics, ..shape.Sites.Length, impairment.NoiseRatio);
    }

    /// <param name="index">Which of the estimates' blocks the vectors belong to.</param>
    public void Measure(int index, ComplexTable vectors)
    {
        (_index, _vectors) = (index, vectors);
        FillLink();
    }

    /// <summary>Each block has its own powers now, so it cannot share a solve with its neighbours.</summary>
    public void Reform(LaneSpan eta)
    {
        if (_alone is null)
        {
            BlockEstimates one = new(shape, 1);
            _alone = (one, new(shape, method, one));
            Begin(Statistics);
        }

        (BlockEstimates alone, VectorBank bank) = _alone.Value;
        alone.Take(estimates, _index);
        bank.Weigh(Statistics, eta, impairment.NoiseRatio);
        bank.Compute(impairment, Arrival.Uplink);
        Measure(_index, bank[0]);
    }

    [MethodImpl(Lanes.Kernel)]
    private void FillLink()
    {
        Projections.Measure(Statistics, ..shape.Sites.Length, Vectors, estimates[_index], impairment.NoiseRatio);
        LinearSinr link = Link;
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
