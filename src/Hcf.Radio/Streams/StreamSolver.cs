using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The cBS's last step. Its stack M gives the K × K matrices G = MᴴM and P = (I + G)⁻¹, and γ_k = (P G)_kk / P_kk.</summary>
/// <remarks>The factor of I + G comes from the QR factorisation of [M; I], because forming G would square the condition number.</remarks>
internal sealed class StreamSolver(Arena arena, int users)
{
    private readonly ComplexTable _rows = new(arena, users, users), _upper = new(arena, users, users);
    private readonly ComplexTable _factor = new(arena, 1, LaneCholesky.Entries(users));
    private readonly LaneTable _results = new(arena, 2, users * Lanes.Count);

    /// <summary>(P G)_kk: the gain of each user's symbol in its estimate.</summary>
    public LaneSpan Gains => _results[0];

    public LaneSpan Sinr => _results[1];

    /// <param name="columns">Receives P.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Solve(RowStack stack, ComplexTable columns)
    {
        int rows = stack.Compress(_rows);
        stack.Begin(rows + users);
        for (int i = 0; i < rows; i++)
        {
            stack.Add(_rows[i], 1);
        }

        for (int k = 0; k < users; k++)
        {
            ComplexSpan unit = columns[k];
            unit.Clear();
            unit[k] = new(1.0, default);
            stack.Add(unit, 1);
        }

        LaneCholesky factor = Factor(stack);
        LaneSpan gains = Gains, sinr = Sinr;
        for (int k = 0; k < users; k++)
        {
            ComplexSpan column = columns[k];
            factor.SolveLower(column, k);
            Lanes error = column.Energy(), weak = default;
            factor.SolveUpper(column);
            for (int i = 0; i < rows; i++)
            {
                weak += _rows[i].Product(column).TimesConjugate(_rows[i][k]).Re;
            }

            // The sum equals 1 − P_kk. The sum loses precision for a strong user, and the difference does so for a weak user.
            gains[k] = Lanes.IfPositive(error - 0.5, Lanes.Max(default, weak), 1.0 - error);
            sinr[k] = gains[k] / error;
        }
    }

    [MethodImpl(Lanes.Inline)]
    private LaneCholesky Factor(RowStack stack)
    {
        stack.Compress(_upper);
        LaneCholesky factor = new(_factor[0], users);
        for (int a = 0; a < users; a++)
        {
            ComplexSpan row = factor.Row(a);
            for (int b = 0; b < a; b++)
            {
                row[b] = _upper[b][a].Conjugate();
            }

            row[a] = new(1.0 / _upper[a][a].Re, default);
        }

        return factor;
    }
}
