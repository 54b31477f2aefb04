using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>
/// <see cref="Beams"/> with phase errors or moving users. With the signal S and the disturbance I during the pilots, the SINR at a node is
/// ξ_k = r_k S / (r_k I + (1 − r_k) Σ_j Σ_s F_kjs η_js + 1), where F are the <see cref="BeamTerms.Fresh"/> terms.
/// </summary>
internal sealed class DriftingBeams : Beams
{
    private readonly Beams? _fresh;
    private readonly SlotTable _coherence, _slotGains;
    private readonly LaneTable _rows;

    public DriftingBeams(BeamTerms terms, Ageing ages)
        : base(terms, coherent: true)
    {
        NetworkShape shape = terms.Shape;
        _fresh = terms.Fresh is { } fresh ? new(fresh, coherent: true) : null;
        _coherence = terms.Serving.NewTable();
        _slotGains = terms.Serving.NewTable();
        _rows = new(shape.Arena, 2, shape.Users);
        _rows.Row(1).Fill(1);
        Model = new(shape, ages, isUplink: false);
        Phases = PhaseErrors.Of(shape);
    }

    /// <summary>After <see cref="MeasureDrift"/>: the SINRs as a function of a factor for each user's present power.</summary>
    public AgedSinr Model { get; }

    public PhaseErrors? Phases { get; }

    /// <summary>[user]: the effective SINR, after <see cref="MeasureDrift"/>.</summary>
    public LaneSpan EffectiveSinr => _rows[0];

    /// <summary>[user]: √S, after <see cref="MeasureDrift"/>.</summary>
    public LaneSpan TrackedGains => Phases is null ? Gains : Phases.Gains;

    /// <summary>The <see cref="PhaseErrors.Coherence"/> of each slot's site in the current drop.</summary>
    public SlotTable FindCoherence()
    {
        if (Phases is null)
        {
            _coherence.All.Scalars.Fill(1);
        }
        else
        {
            Terms.Serving.Spread(Phases.Coherence, 0, _coherence.All);
        }

        return _coherence;
    }

    [MethodImpl(Lanes.Kernel)]
    public void MeasureDrift()
    {
        FindCoherence();
        Measure();
        TrackPhases();
        if (_fresh is not null)
        {
            Amplitudes.All.Scalars.CopyTo(_fresh.Amplitudes.All.Scalars);
            _fresh.Measure();
            Model.Fresh.Transpose(_fresh.Disturbance);
        }

        Model.Disturbance.Transpose(Disturbance);
        for (int k = 0; k < Terms.Shape.Users; k++)
        {
            Model.Disturbance[k, k] += Phases?.Blur.At(0, k) ?? 0;
            Model.Signal.At(0, k) = TrackedGains.At(0, k) * TrackedGains.At(0, k);
            Model.Noise.At(0, k) = 1;
        }

        Model.Normalise();
        Model.EffectiveSinr(_rows[1], EffectiveSinr);
    }

    /// <summary>(Σ_s a_s B ν)² + Σ_s (1 − a_s²) (B ν)².</summary>
    [MethodImpl(Lanes.Kernel)]
    protected override void SumContamination(LaneSpan contamination, LaneSpan sums)
    {
        LaneSpan amplitudes = Amplitudes.All, coherence = _coherence.All;
        for (int chunk = 0; chunk < sums.Length; chunk++)
        {
            Lanes inAmplitude = default, inPower = default;
            for (nint i = chunk; i < amplitudes.Length; i += sums.Length)
            {
                Lanes part = contamination[i] * amplitudes[i], a = coherence[i];
                inAmplitude = inAmplitude.Plus(a, part);
                inPower = inPower.Plus(1.0 - a * a, part * part);
            }

            sums[chunk] = inPower.Plus(inAmplitude, inAmplitude);
        }
    }

    private void TrackPhases()
    {
        if (Phases is null)
        {
            return;
        }

        LaneSpan slotGains = _slotGains.All, amplitudes = Amplitudes.All, gains = Terms.Gain.All;
        for (nint i = 0; i < slotGains.Length; i++)
        {
            slotGains[i] = gains[i] * amplitudes[i];
        }

        Terms.Serving.Unpack(_slotGains, Phases.SiteGains);
        Phases.Track();
    }
}
