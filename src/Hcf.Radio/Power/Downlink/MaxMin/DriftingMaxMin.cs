using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Finds amplitudes that give all users of <see cref="DriftingBeams"/> the same SE. It proves no optimum.</summary>
/// <remarks>
/// Each round gives <see cref="DualMaxMin"/> terms without drift: a A, a B and C² + (1 − a²) B², aged with one r for each user. From the
/// second round on, r and the scale of A are chosen so that these terms give each user its effective SINR at the last amplitudes. The
/// rounds choose how each user's power is spread over its sites. For that choice, the users' powers are then balanced exactly.
/// </remarks>
internal sealed class DriftingMaxMin
{
    /// <summary>Up to a dozen rounds are usual. With large phase errors, they may never settle, and the best round is used.</summary>
    private const int MaxRounds = 500;

    private readonly DriftingBeams _true;
    private readonly Beams _plain;
    private readonly DualMaxMin _solver;
    private readonly MaxMinPowers _balancer;
    private readonly SlotTable _best;
    private readonly LaneTable _rows, _usage;

    public DriftingMaxMin(DriftingBeams beams)
    {
        NetworkShape shape = beams.Terms.Shape;
        _true = beams;
        _plain = new(new BeamTerms(shape), coherent: true);
        _solver = new(_plain);
        _balancer = new(shape);
        _best = beams.Terms.Serving.NewTable();
        _rows = new(shape.Arena, 2, shape.Users);
        _usage = shape.NewSiteMatrix();
    }

    private LaneSpan Kept => _rows[0];

    private LaneSpan Scales => _rows[1];

    /// <summary>Writes the amplitudes into the beams, and returns the relative gap between the extreme effective SINRs.</summary>
    public double Solve(double gap)
    {
        if (!Settle(gap))
        {
            _best.All.Scalars.CopyTo(_true.Amplitudes.All.Scalars);
            _true.MeasureDrift();
        }

        _true.Terms.Serving.Unpack(_true.Powers, _usage);
        double reached = _balancer.Solve(_true.Model, _usage, Scales, gap);
        Rescale(_true.Amplitudes);
        return reached;
    }

    /// <summary>Takes rounds until the solver's terms predict every effective SINR to within the gap. Returns whether they did.</summary>
    private bool Settle(double gap)
    {
        SlotTable coherence = _true.FindCoherence();
        _true.Model.Ages.MeanKept.Scalars.CopyTo(Kept.Scalars);
        SetTerms(coherence);
        double error = 1, best = -1;
        for (int round = 0; round < MaxRounds; round++)
        {
            // An early round needs no accurate solve, because its terms are replaced anyway.
            double solved = _solver.Solve(Math.Max(Math.Min(error * error / 10, 1e-3), gap / 10), isWarm: round > 0);
            _plain.Amplitudes.All.Scalars.CopyTo(_true.Amplitudes.All.Scalars);
            _true.MeasureDrift();
            error = Math.Max(Compare(), solved);
            if (!(error > gap))
            {
                return true;
            }

            if (_true.Model.Extremes(_true.EffectiveSinr).Min is var least && least > best)
            {
                best = least;
                _true.Amplitudes.All.Scalars.CopyTo(_best.All.Scalars);
            }

            _true.Model.FindWeightedKept(Kept);
            SetTerms(coherence);
            Compare();
            Rescale(_plain.Terms.Gain);
        }

        return false;
    }

    /// <summary>Multiplies each user's entries by the square root of its entry of <see cref="Scales"/>.</summary>
    private void Rescale(SlotTable table)
    {
        LaneSpan entries = table.All, scales = Scales;
        for (int i = 0; i < entries.Length; i++)
        {
            entries[i] *= Lanes.Sqrt(scales[i % scales.Length]);
        }
    }

    /// <summary>Sets each scale to the effective SINR over that of the solver's terms. Returns the largest relative error.</summary>
    private double Compare()
    {
        _plain.Measure();
        double error = 0;
        for (int k = 0; k < _plain.Terms.Shape.Users; k++)
        {
            double ratio = _plain.Sinr(k) is > 0 and double sinr ? _true.EffectiveSinr.At(0, k) / sinr : 1;
            Scales.At(0, k) = ratio;
            error = Math.Max(error, Math.Abs(ratio - 1));
        }

        return error;
    }

    [MethodImpl(Lanes.Kernel)]
    private void SetTerms(SlotTable coherence)
    {
        BeamTerms source = _true.Terms, target = _plain.Terms;
        target.BeginLike(source);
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
            if (victims[j] < 0)
            {
                continue;
            }

            double root = Math.Sqrt(Kept.At(0, victims[j]));
            for (int slot = 0, slots = source.Serving.SitesOf(j).Count; slot < slots; slot++)
            {
                double b = root * old[slot, j], a = coherence[slot, j];
                aged[slot, j] = a * b;
                target.Interference(victims[j], j, slot) += (1 - a * a) * b * b;
            }
        }
    }
}
