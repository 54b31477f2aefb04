using System.Numerics;
using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>
/// The uplink SINR in one block, for any central combiner:
/// γ_k = η_k |vᴴĥ_k|² / (Σ_{j≠k} η_j |vᴴĥ_j|² + Σ_j η_j vᴴΘ_j v + ‖v‖²/p).
/// </summary>
internal sealed class UplinkBlock : IUplink
{
    private readonly NetworkShape _shape;
    private readonly CentralVectors _vectors;
    private readonly UplinkProjector _projector;
    private VectorBank? _recomputed;
    private int _index;

    /// <param name="batch">Work space. Nothing else may use it until the last block of a batch is measured.</param>
    public UplinkBlock(NetworkShape shape, CentralVectors vectors, BlockEstimates estimates, Impairment impairment, Projections batch)
    {
        _shape = shape;
        _vectors = vectors;
        SinrModel = AgedSinr.OfUplink(shape);
        _projector = new(shape, vectors, estimates, impairment, batch, SinrModel.Disturbance, (SinrModel as AgedSinr)?.Fresh);
    }

    public LinearSinr SinrModel { get; }

    /// <summary>The vectors that <see cref="SinrModel"/> was computed for.</summary>
    public VectorBank ComputeVectors() => _recomputed ?? _vectors.From(Arrival.Uplink);

    /// <summary>vᴴĥ_k.</summary>
    public Complex Gain(int k) => _projector.Own[k].Gain;

    /// <summary>Starts a new drop.</summary>
    public void Begin() => _projector.Begin();

    /// <summary>Fills <see cref="SinrModel"/> for one block of the batch.</summary>
    public void Measure(int index)
    {
        _index = index;
        _recomputed = null;
        FillModel();
    }

    public void RecomputeVectors(LaneSpan eta)
    {
        _recomputed = _vectors.With(eta);
        FillModel();
    }

    [MethodImpl(Lanes.Kernel)]
    private void FillModel()
    {
        _projector.Measure(_index, _recomputed);
        for (int k = 0; k < _shape.Users; k++)
        {
            (Complex gain, double error, double noise) = _projector.Own[k];
            SinrModel.Signal.At(0, k) = gain.Real * gain.Real + gain.Imaginary * gain.Imaginary;
            SinrModel.Disturbance[k, k] = error;
            SinrModel.Noise.At(0, k) = noise / _shape.UserPowerW;
        }

        SinrModel.Normalise();
    }
}
