using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Finds amplitudes that give all users of <see cref="DriftingBeams"/> the same SE. It proves no optimum.</summary>
/// <remarks>
/// Each round gives <see cref="DualMaxMin"/> terms without drift: a A, a B and C² + (1 − a²) B², aged with one r for each user. From the
/// second round on, r and the scale of A are chosen so that these terms give each user its effective SINR at the last amplitudes.
/// </remarks>
internal sealed class DriftingMaxMin
{
    /// <summary>Up to a dozen rounds are usual. Phase errors of 40° can take hundreds.</summary>
    private const int MaxRounds = 10_000;

    private readonly DriftingBeams _true;
    private readonly Beams _plain;
    private readonly DualMaxMin _solver;
    private readonly LaneTable _rows;

    public DriftingMaxMin(DriftingBeams beams)
    {
        NetworkShape shape = beams.Terms.Shape;
        _true = beams;
        _plain = new(new BeamTerms(shape), coherent: true);
        _solver = new(_plain);
        _rows = new(shape.Arena, 2, shape.Users);
    }

    private LaneSpan Kept => _rows[0];

    /// <summary>Writes the amplitudes into the beams, and returns the relative gap between the extreme effective SINRs.</summary>
    public double Solve(double gap)
    {
        _true.Ages.MeanKept.Scalars.CopyTo(Kept.Scalars);
        SetTerms();
        double reached = 0.1;
        for (int round = 0; ; round++)
        {
            // An early round needs no accurate solve, because its terms are replaced anyway.
            double solved = _solver.Solve(Math.Max(Math.Min(reached, 0.1) / 30, gap / 10), isWarm: round > 0);
            _plain.Amplitudes.All.Scalars.CopyTo(_true.Amplitudes.All.Scalars);
            _true.MeasureDrift();
            reached = Math.Max(Spread(), solved);
            if (!(reached > gap) || round == MaxRounds)
            {
                return reached <= gap ? reached : throw PowerBalancer.Unconverged(reached, gap);
            }

            _true.FindWeightedKept(Kept);
            SetTerms();
            MatchGains();
        }
    }

    /// <summary>Users without a signal are left out.</summary>
    private double Spread()
    {
        double min = double.PositiveInfinity, max = 0;
        foreach (double sinr in _true.EffectiveSinr.Scalars[.._true.Terms.Shape.Users])
        {
            (min, max) = sinr == 0 ? (min, max) : (Math.Min(min, sinr), Math.Max(max, sinr));
        }

        return Math.Max(max / min - 1, 0);
    }

    [MethodImpl(Lanes.Kernel)]
    private void SetTerms()
    {
        BeamTerms source = _true.Terms, target = _plain.Terms;
        target.BeginLike(source);
        SlotTable coherence = _true.FindCoherence();
        LaneSpan kept = Kept, gains = target.Gain.All, oldGains = source.Gain.All, a = coherence.All;
        for (int chunk = 0, users = source.Shape.PaddedUsers; chunk < kept.Length; chunk++)
        {
            Lanes root = Lanes.Sqrt(kept[chunk]);
            for (nint i = chunk; i < gains.Length; i += kept.Length)
            {
                gains[i] = root * a[i] * oldGains[i];
            }

            LaneSpan aged = target.Interference(chunk), old = source.Interference(chunk);
            LaneSpan fresh = (source.Fresh ?? source).Interference(chunk);
            for (nint first = 0; first < aged.Length; first += users)
            {
                for (nint k = 0; k < users; k++)
                {
                    Lanes r = kept.At(0, k);
                    aged[first + k] = (r * old[first + k]).Plus(1.0 - r, fresh[first + k]);
                }
            }
        }

        for (int partner = 0; partner < source.Partners; partner++)
        {
            SetContamination(partner, coherence);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void SetContamination(int partner, SlotTable coherence)
    {
        BeamTerms source = _true.Terms, target = _plain.Terms;
        SlotTable old = source.Contamination(partner), aged = target.Contamination(partner);
        int[] victims = source.Victims(partner);
        for (int j = 0; j < victims.Length; j++)
        {
            double root = victims[j] < 0 ? 0 : Math.Sqrt(Kept.At(0, victims[j]));
            for (int slot = 0, slots = victims[j] < 0 ? 0 : source.Serving.SitesOf(j).Count; slot < slots; slot++)
            {
                double b = root * old[slot, j], a = coherence[slot, j];
                aged[slot, j] = a * b;
                target.Interference(victims[j], j, slot) += (1 - a * a) * b * b;
            }
        }
    }

    /// <summary>Scales each user's A, so that the terms give its effective SINR at the last amplitudes.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void MatchGains()
    {
        _plain.Measure();
        LaneSpan scales = _rows[1], gains = _plain.Terms.Gain.All;
        for (int k = 0; k < _plain.Terms.Shape.Users; k++)
        {
            scales.At(0, k) = _plain.Sinr(k) is > 0 and double sinr ? Math.Sqrt(_true.EffectiveSinr.At(0, k) / sinr) : 1;
        }

        for (int i = 0; i < gains.Length; i++)
        {
            gains[i] *= scales[i % scales.Length];
        }
    }
}
