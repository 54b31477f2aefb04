using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Finds a stationary point of the sum SE, with the vectors that were computed for full power.</summary>
/// <remarks>
/// With I = Fη + u, T = I + η, λ = 1/I − 1/T and q_j = Σ_k λ_k F_kj, the gradient in nats is 1/T_j − q_j. The step η_j ← min(1, η_j / (T_j
/// q_j)) maximises a concave bound that is tight at η, so the sum never falls.
/// </remarks>
internal sealed class SumSeUplink(NetworkShape shape) : UplinkRule
{
    /// <summary>Tens of steps are usual. If a user's power decays slowly to 0, the solve can take thousands.</summary>
    private const int MaxSteps = 1_000_000;

    private readonly LaneTable _interference = new(shape.Arena, 1, shape.Users), _lambda = new(shape.Arena, 1, shape.Users);
    private readonly LaneTable _next = new(shape.Arena, 1, shape.Users);

    [MethodImpl(Lanes.Kernel)]
    public override double Improve(IUplink uplink, LaneSpan eta, double gap)
    {
        LinearSinr model = uplink.SinrModel;
        LaneSpan interference = _interference[0], lambda = _lambda[0], noise = model.Noise;
        for (int k = 0; k < shape.Users; k++)
        {
            // A user without any signal only causes interference.
            eta.At(0, k) = noise.At(0, k) > 0 ? eta.At(0, k) : 0;
        }

        for (int step = 0; ; step++)
        {
            model.RequiredPower(eta, interference);
            for (int k = 0; k < shape.Users; k++)
            {
                double power = eta.At(0, k);
                double i = interference.At(0, k);
                lambda.At(0, k) = noise.At(0, k) > 0 ? power / (i + power) / i : 0;
            }

            double residual = 0;
            for (int j = 0; j < shape.Users; j++)
            {
                double power = eta.At(0, j);
                double t = interference.At(0, j) + eta.At(0, j);
                double q = model.Disturbance[j].Dot(lambda);
                residual = power == 0 ? residual : Math.Max(residual, Math.Max((1 - (t * q)) * (1 - power), power * (q - (1 / t))));
                _next[0, j] = power == 0 ? 0 : Math.Clamp(power / (t * q), Stationarity.Off, 1);
            }

            if (Stationarity.IsReached(residual, step == MaxSteps))
            {
                return residual;
            }

            _next[0].Scalars.CopyTo(eta.Scalars);
        }
    }
}
