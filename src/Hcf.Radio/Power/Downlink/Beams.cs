using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The amplitudes ν as [slot, user], and the signal and interference that they cause at every user.</summary>
/// <param name="coherent">
/// Whether contamination from different sites adds in amplitude, X_k = Σ_j (Σ_s B ν)², as the signal model gives. Otherwise it adds in
/// power, X_k = Σ_j Σ_s (B ν)², as in the paper.
/// </param>
internal class Beams(BeamTerms terms, bool coherent)
{
    private const int SlotsAtOnce = 12;

    private readonly NetworkShape _shape = terms.Shape;
    private readonly LaneTable _rows = new(terms.Shape.Arena, 2, terms.Shape.Users);

    public BeamTerms Terms => terms;

    public bool IsCoherent => coherent;

    public SlotTable Amplitudes { get; } = terms.Serving.NewTable();

    /// <summary>ν², after <see cref="Measure"/>.</summary>
    public SlotTable Powers { get; } = terms.Serving.NewTable();

    /// <summary>[k, j]: the disturbance that j's beam causes at user k, after <see cref="Measure"/>.</summary>
    public LaneTable Disturbance { get; } = terms.Shape.NewUserMatrix();

    /// <summary>Σ_s A ν for each user, after <see cref="Measure"/>.</summary>
    public LaneSpan Gains => _rows[0];

    public double Sinr(int user) => Gains.At(0, user) * Gains.At(0, user) / (Disturbance[user].Sum() + 1);

    [MethodImpl(Lanes.Kernel)]
    public void Measure()
    {
        int chunks = _shape.Chunks;
        LaneSpan amplitudes = Amplitudes.All, powers = Powers.All, gains = terms.Gain.All, sums = _rows[0];
        for (int chunk = 0; chunk < chunks; chunk++)
        {
            Lanes gain = default;
            for (nint i = chunk; i < amplitudes.Length; i += chunks)
            {
                Lanes amplitude = amplitudes[i];
                gain = gain.Plus(gains[i], amplitude);
                powers[i] = amplitude * amplitude;
            }

            sums[chunk] = gain;
        }

        MeasureInterference();
        for (int partner = 0; partner < terms.Partners; partner++)
        {
            AddContamination(partner);
        }
    }

    /// <summary>Writes the power of one contamination term of each user's beam.</summary>
    [MethodImpl(Lanes.Kernel)]
    protected virtual void SumContamination(LaneSpan contamination, LaneSpan sums)
    {
        int chunks = _shape.Chunks;
        LaneSpan amplitudes = Amplitudes.All;
        for (int chunk = 0; chunk < chunks; chunk++)
        {
            Lanes inAmplitude = default, inPower = default;
            for (nint i = chunk; i < amplitudes.Length; i += chunks)
            {
                Lanes part = contamination[i] * amplitudes[i];
                inAmplitude += part;
                inPower = inPower.Plus(part, part);
            }

            sums[chunk] = coherent ? inAmplitude * inAmplitude : inPower;
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void MeasureInterference()
    {
        nint chunks = _shape.Chunks;
        nint users = _shape.PaddedUsers;
        LaneSpan powers = Powers.All, disturbance = Disturbance.All;
        for (int chunk = 0; chunk < chunks; chunk++)
        {
            LaneSpan interference = terms.Interference(chunk);

            // Process a few slots at a time, so that their rows are read in order, and two users at a time. The padded count is even.
            for (nint start = 0, slots = interference.Length / users; start == 0 || start < slots; start += SlotsAtOnce)
            {
                nint end = Math.Min(slots, start + SlotsAtOnce) * users;
                for (nint k = 0, row = chunk; k < users; k += 2, row += 2 * chunks)
                {
                    Lanes first = start == 0 ? default : disturbance[row], second = start == 0 ? default : disturbance[row + chunks];
                    for (nint i = (start * chunks) + chunk, entry = (start * users) + k; entry < end; i += chunks, entry += users)
                    {
                        Lanes power = powers[i];
                        first = first.Plus(interference[entry], power);
                        second = second.Plus(interference[entry + 1], power);
                    }

                    disturbance[row] = first;
                    disturbance[row + chunks] = second;
                }
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void AddContamination(int partner)
    {
        LaneSpan sums = _rows[1];
        SumContamination(terms.Contamination(partner).All, sums);
        int[] victims = terms.Victims(partner);
        for (int j = 0; j < victims.Length; j++)
        {
            if (victims[j] >= 0)
            {
                Disturbance[victims[j], j] += sums.At(0, j);
            }
        }
    }
}
