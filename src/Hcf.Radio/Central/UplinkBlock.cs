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
    private VectorBank? _reformed;
    private int _index;

    /// <param name="batch">Work space, which must be left alone until the last block of a batch is measured.</param>
    public UplinkBlock(NetworkShape shape, CentralVectors vectors, BlockEstimates estimates, Impairment impairment, Projections batch)
    {
        _shape = shape;
        _vectors = vectors;
        Link = new(shape.Arena, shape.Users);
        _projector = new(shape, vectors, estimates, impairment, batch, Link.Disturbance);
    }

    public LinearSinr Link { get; }

    /// <summary>Those that <see cref="Link"/> holds for.</summary>
    public VectorBank Vectors => _reformed ?? _vectors.From(Arrival.Uplink);

    /// <summary>vᴴĥ_k.</summary>
    public Complex Gain(int k) => _projector.Own[k].Gain;

    /// <summary>Is called for each drop.</summary>
    public void Begin() => _projector.Begin();

    /// <summary>Fills the link for one block of the batch.</summary>
    public void Measure(int index)
    {
        _index = index;
        _reformed = null;
        FillLink();
    }

    public void Reform(LaneSpan eta)
    {
        _reformed = _vectors.With(eta);
        FillLink();
    }

    [MethodImpl(Lanes.Kernel)]
    private void FillLink()
    {
        _projector.Measure(_index, _reformed);
        for (int k = 0; k < _shape.Users; k++)
        {
            (Complex gain, double leak, double noise) = _projector.Own[k];
            Link.Signal.At(0, k) = gain.Real * gain.Real + gain.Imaginary * gain.Imaginary;
            Link.Disturbance[k, k] = leak;
            Link.Noise.At(0, k) = noise / _shape.UserPowerW;
        }

        Link.Normalise();
    }
}
