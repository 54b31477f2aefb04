using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>A stationary point of the sum SE, under the vectors of full power.</summary>
/// <remarks>
/// With I = Fη + u, T = I + η, λ = 1/I − 1/T and q_j = Σ_k λ_k F_kj, the gradient in nats is 1/T_j − q_j. The step
/// η_j ← min(1, η_j / (T_j q_j)) maximises a concave bound that touches the sum at η, so the sum never falls.
/// </remarks>
internal sealed class SumSeUplink(NetworkShape shape) : UplinkRule
{
    /// <summary>Tens are usual, and a user who fades out slowly can take thousands.</summary>
    private const int MostSteps = 1_000_000;

    private readonly LaneTable _rest = new(shape.Arena, 1, shape.Users), _lambda = new(shape.Arena, 1, shape.Users), _next = new(shape.Arena, 1, shape.Users);

    [MethodImpl(Lanes.Kernel)]
    public override double Improve(IUplink uplink, LaneSpan eta, double gap)
    {
        LinearSinr link = uplink.Link;
        LaneSpan rest = _rest[0], lambda = _lambda[0], noise = link.Noise;
        for (int k = 0; k < shape.Users; k++)
        {
            // A user whom nothing reaches only disturbs.
            eta.At(0, k) = noise.At(0, k) > 0 ? eta.At(0, k) : 0;
        }

        for (int step = 0; ; step++)
        {
            link.Need(eta, rest);
            for (int k = 0; k < shape.Users; k++)
            {
                double power = eta.At(0, k);
                double i = rest.At(0, k);
                lambda.At(0, k) = noise.At(0, k) > 0 ? power / (i + power) / i : 0;
            }

            double residual = 0;
            for (int j = 0; j < shape.Users; j++)
            {
                double power = eta.At(0, j);
                double t = rest.At(0, j) + eta.At(0, j);
                double q = link.Disturbance[j].Dot(lambda);
                residual = power == 0 ? residual : Math.Max(residual, Math.Max((1 - (t * q)) * (1 - power), power * (q - (1 / t))));
                _next[0, j] = power == 0 ? 0 : Math.Clamp(power / (t * q), Stationarity.Off, 1);
            }

            if (Stationarity.IsReached(residual, step == MostSteps))
            {
                return residual;
            }

            _next[0].Scalars.CopyTo(eta.Scalars);
        }
    }
}
