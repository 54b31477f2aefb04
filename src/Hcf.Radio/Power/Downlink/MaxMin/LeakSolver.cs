using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Finds the leakage l = B·ν towards each victim, for a chunk of <see cref="BestBeams"/>. Zero amplitudes stay zero.</summary>
/// <remarks>
/// With W = diag(1/D) on the non-zero amplitudes, l solves (I + B W BᵀΛ) l = B W A, and ν solves (I + W BᵀΛ B) ν = W A. B is victims ×
/// sites. The solver uses the smaller of the two systems.
/// </remarks>
internal sealed class LeakSolver(BeamTerms terms)
{
    private LaneTable _system = new(terms.Shape.Arena, 0, 1), _gathered = new(terms.Shape.Arena, 0, 1);
    private LaneTable _scaled = new(terms.Shape.Arena, 0, 1);

    /// <param name="weights">Λ, with a row for each partner like <paramref name="leaks"/>.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Solve(int chunk, LaneSpan amplitudes, LaneSpan inverseCosts, LaneTable weights, LaneTable leaks)
    {
        int partners = terms.Partners;
        int slots = terms.Serving.SlotsOfChunk[chunk];
        int size = Math.Min(partners, slots);
        int length = Math.Max(partners, slots);
        if (_system.Rows < size || _scaled.Chunks < length)
        {
            int rows = Math.Max(size, _system.Rows);
            int columns = Math.Max(length, _scaled.Chunks) * Lanes.Count;
            _system = new(terms.Shape.Arena, rows, (rows + 1) * Lanes.Count);
            _gathered = new(terms.Shape.Arena, rows, columns);
            _scaled = new(terms.Shape.Arena, 1, columns);
        }

        if (partners <= slots)
        {
            ByPartners(chunk, amplitudes, inverseCosts, weights, leaks);
        }
        else
        {
            BySites(chunk, amplitudes, inverseCosts, weights, leaks);
        }
    }

    [MethodImpl(Lanes.Inline)]
    private void ByPartners(int chunk, LaneSpan amplitudes, LaneSpan inverseCosts, LaneTable weights, LaneTable leaks)
    {
        int chunks = terms.Shape.Chunks, end = chunks * terms.Serving.SlotsOfChunk[chunk], partners = terms.Partners;
        LaneSpan gains = terms.Gain.All, scaled = _scaled.All;
        for (int row = 0; row < partners; row++)
        {
            LaneSpan equation = _system[row], own = terms.Contamination(row).All;
            Lanes right = default;
            for (nint i = chunk, s = 0; i < end; i += chunks, s++)
            {
                scaled[s] = Lanes.IfPositive(amplitudes[i], own[i] * inverseCosts[i]);
                right = right.Plus(scaled[s], gains[i]);
            }

            equation[partners] = right;
            for (int column = 0; column < partners; column++)
            {
                LaneSpan other = terms.Contamination(column).All;
                Lanes sum = default;
                for (nint i = chunk, s = 0; i < end; i += chunks, s++)
                {
                    sum = sum.Plus(scaled[s], other[i]);
                }

                equation[column] = sum * weights[column][chunk] + (row == column ? 1.0 : 0.0);
            }
        }

        Eliminate(partners);
        for (int partner = 0; partner < partners; partner++)
        {
            LaneSpan leak = leaks[partner];
            leak[chunk] = _system[partner][partners];
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void BySites(int chunk, LaneSpan amplitudes, LaneSpan inverseCosts, LaneTable weights, LaneTable leaks)
    {
        int chunks = terms.Shape.Chunks;
        int slots = terms.Serving.SlotsOfChunk[chunk];
        int partners = terms.Partners;
        LaneSpan gains = terms.Gain.All, scaled = _scaled.All;
        for (int row = 0, i = chunk; row < slots; row++, i += chunks)
        {
            LaneSpan own = _gathered[row], equation = _system[row];
            for (int partner = 0; partner < partners; partner++)
            {
                own[partner] = terms.Contamination(partner).All[i];
                scaled[partner] = own[partner] * weights[partner][chunk];
            }

            for (int column = 0; column <= row; column++)
            {
                LaneSpan other = _gathered[column], mirror = _system[column];
                Lanes sum = default;
                for (nint partner = 0; partner < partners; partner++)
                {
                    sum = sum.Plus(scaled[partner], other[partner]);
                }

                equation[column] = mirror[row] = sum;
            }

            equation[slots] = gains[i];
        }

        for (int row = 0, i = chunk; row < slots; row++, i += chunks)
        {
            LaneSpan equation = _system[row];
            Lanes active = Lanes.IfPositive(amplitudes[i], inverseCosts[i]);
            for (nint column = 0; column <= slots; column++)
            {
                equation[column] = equation[column] * active + (row == column ? 1.0 : 0.0);
            }
        }

        Eliminate(slots);
        scaled.Slice(0, partners).Scalars.Clear();
        for (int row = 0; row < slots; row++)
        {
            scaled.Slice(0, partners).AddScaled(_system[row][slots], _gathered[row].Slice(0, partners));
        }

        for (int partner = 0; partner < partners; partner++)
        {
            LaneSpan leak = leaks[partner];
            leak[chunk] = scaled[partner];
        }
    }

    /// <summary>Gauss–Jordan elimination. A diagonal scaling makes either matrix positive definite, so it needs no pivoting.</summary>
    [MethodImpl(Lanes.Inline)]
    private void Eliminate(int size)
    {
        for (int pivot = 0; pivot < size; pivot++)
        {
            LaneSpan source = _system[pivot];
            Lanes inverse = 1.0 / source[pivot];
            for (nint column = pivot + 1; column <= size; column++)
            {
                source[column] *= inverse;
            }

            for (int row = 0; row < size; row++)
            {
                LaneSpan target = _system[row];
                for (nint column = pivot + 1; row != pivot && column <= size; column++)
                {
                    target[column] = target[column].Minus(target[pivot], source[column]);
                }
            }
        }
    }
}
