using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Log-normal shadowing in dB. Sites are independent. Two users have the correlation 2^(−distance / decorrelationM).</summary>
internal sealed class Shadowing(NetworkShape shape, double decorrelationM)
{
    /// <summary>If the earlier users leave less variance than this, a user is treated as fully correlated with them.</summary>
    private const double MinVariance = 1e-10;

    private readonly WrapAround _wrap = new(shape.Deployment.Area);
    private readonly LaneTable _draws = new(shape.Arena, 2, shape.Users);
    private readonly LaneTable? _factor = decorrelationM > 0 ? new(shape.Arena, shape.Users, shape.Users) : null;

    /// <summary>Computes the Cholesky factor of these users' correlation matrix, which may be singular.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Correlate(Position[] users)
    {
        _factor?.Clear();
        for (int k = 0; _factor is not null && k < users.Length; k++)
        {
            for (int j = 0; j < k; j++)
            {
                double correlation = double.Exp2(-_wrap.DistanceM(users[k], users[j]) / decorrelationM);
                _factor[k, j] = _factor[j, j] > 0 ? (correlation - Prefix(j).Dot(_factor[k])) / _factor[j, j] : 0;
            }

            double explained = _factor[k].Dot(_factor[k]);
            if (1 - explained > MinVariance)
            {
                _factor[k, k] = Math.Sqrt(1 - explained);
                continue;
            }

            // Wrap-around distances can also make the matrix indefinite. Rescale the row, so that the user keeps its variance.
            foreach (ref double entry in _factor.Row(k))
            {
                entry /= Math.Sqrt(explained);
            }
        }
    }

    /// <summary>One site's shadowing of every user, valid until the next call.</summary>
    [MethodImpl(Lanes.Kernel)]
    public LaneSpan Draw(RandomStream random, double deviation)
    {
        random.Normal(_draws.Row(0), deviation);
        if (_factor is null)
        {
            return _draws[0];
        }

        for (int k = 0; k < shape.Users; k++)
        {
            _draws[1, k] = Prefix(k).Dot(_draws[0]);
        }

        return _draws[1];
    }

    /// <summary>A row of the factor without the zeros after its diagonal.</summary>
    [MethodImpl(Lanes.Inline)]
    private LaneSpan Prefix(int row) => _factor![row].Slice(0, Lanes.Covering(row + 1));
}
