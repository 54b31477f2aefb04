using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Climbs to a stationary point of the downlink's sum SE under every site's limit.</summary>
/// <remarks>
/// With SINR a²/I, T = I + a², α = a²/T and λ = α/I, the function Σ α ln a² − Σ λ I is concave, and but for a constant it lies below the
/// sum and touches it. So the sum never falls when a step maximises it. That is done through the sites' prices μ ≥ 0, which minimise the
/// convex dual Σ α ln A·d + Σ μ by projected Newton steps.
/// </remarks>
internal sealed class SumSeAscent(Beam[] beams, int users, int sites)
{
    /// <summary>Tens to hundreds are usual.</summary>
    private const int MostSteps = 200_000;

    /// <summary>These choose the hill. Some climbs would take a million more, so the later steps have momentum.</summary>
    private const int PlainSteps = 30;

    private const int MostNewtonSteps = 100, MostHalvings = 40;
    private const double LoadTolerance = 1e-11;

    /// <summary>Each user's λ, and then each user's α.</summary>
    private readonly double[] _bound = new double[2 * users];
    private readonly Momentum _momentum = new(2 * users);
    private readonly double[] _interference = new double[users], _total = new double[users];
    private readonly double[] _mu = [.. Enumerable.Repeat(1.0 / sites, sites)], _trial = new double[sites], _target = new double[sites];
    private readonly double[] _excess = new double[sites], _hessian = new double[sites * sites];
    private readonly NonNegativeStep _newton = new(sites);

    /// <summary>Leaves the amplitudes in the beams, and returns the residual.</summary>
    public double Climb()
    {
        double sum = Touch();
        double[] plain = new double[_bound.Length];
        for (int step = 0; beams.Length > 0; step++)
        {
            _bound.CopyTo(plain, 0);
            if (step >= PlainSteps)
            {
                _momentum.Push(_bound, [.. plain[users..], .. plain[users..]]);
                Share();
            }

            Maximise();
            double next = Touch();
            if (step >= PlainSteps && !(next >= sum * (1 - 1e-10)))
            {
                plain.CopyTo(_bound, 0);
                _momentum.Restart();
                Share();
                Maximise();
                next = Touch();
            }

            sum = next;
            double residual = MeasureLoads();
            foreach (Beam beam in beams)
            {
                residual = Math.Max(residual, beam.Residual(_total[beam.User], _mu));
            }

            if (Stationarity.IsReached(residual, step == MostSteps))
            {
                return residual;
            }
        }

        return 0;
    }

    /// <summary>Sets the bound that touches at the present amplitudes, and returns their sum SE.</summary>
    [MethodImpl(Lanes.Kernel)]
    private double Touch()
    {
        Array.Fill(_interference, 1);
        Array.ForEach(beams, beam => beam.Disturb(_interference));
        double sum = 0;
        foreach (Beam beam in beams)
        {
            int k = beam.User;
            double power = beam.Signal * beam.Signal;
            _total[k] = _interference[k] + power;
            double alpha = Math.Max(power / _total[k], Stationarity.Off);
            _bound[k] = alpha / _interference[k];
            _bound[users + k] = alpha;
            sum += Shannon.Capacity(power / _interference[k]);
        }

        Share();
        return sum;
    }

    private void Share() => Array.ForEach(beams, beam => beam.Touch(_bound[users + beam.User], _bound));

    [MethodImpl(Lanes.Kernel)]
    private void Maximise()
    {
        double dual = Dual(_mu);
        for (int step = 0; MeasureLoads() > LoadTolerance && step < MostNewtonSteps; step++)
        {
            Array.Clear(_hessian);
            Array.ForEach(beams, beam => beam.Bend(_hessian, sites));
            _newton.Solve(_hessian, _excess, _mu, _target);
            double next = double.NaN;
            for (int halving = 0; halving < MostHalvings && !(next <= dual + (1e-13 * (1 + Math.Abs(dual)))); halving++)
            {
                for (int s = 0; s < sites; s++)
                {
                    _trial[s] = _mu[s] + Math.ScaleB(_target[s] - _mu[s], -halving);
                }

                next = Dual(_trial);
            }

            _trial.CopyTo(_mu, 0);
            dual = next;
        }

        double busiest = 1 + Math.Max(_excess.Max(), 0);
        Array.ForEach(beams, beam => beam.Scale(1 / Math.Sqrt(busiest)));
    }

    private double Dual(double[] mu)
    {
        double dual = mu.Sum();
        foreach (Beam beam in beams)
        {
            dual += beam.Respond(mu);
        }

        return dual;
    }

    /// <summary>Sets each site's load less 1, and returns the worst overload, or price on a site with power to spare.</summary>
    private double MeasureLoads()
    {
        Array.Fill(_excess, -1);
        Array.ForEach(beams, beam => beam.Load(_excess));
        double worst = 0;
        for (int s = 0; s < sites; s++)
        {
            worst = Math.Max(worst, Math.Max(_excess[s], -_mu[s] * _excess[s]));
        }

        return worst;
    }
}
