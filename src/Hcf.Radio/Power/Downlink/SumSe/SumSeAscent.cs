using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Finds a stationary point of the downlink's sum SE under every site's power limit.</summary>
/// <remarks>
/// Let the SINR be a²/I, T = I + a², α = a²/T and λ = α/I. Then Σ α ln a² − Σ λ I is concave. Up to a constant, it is a lower bound on the
/// sum SE that is tight at the current powers, so maximising it never lowers the sum. Each step does this through the sites' Lagrange
/// multipliers μ ≥ 0, which minimise the convex dual Σ α ln A·d + Σ μ by projected Newton steps.
/// </remarks>
internal sealed class SumSeAscent(Beam[] beams, int users, int sites)
{
    /// <summary>Tens to hundreds of steps are usual.</summary>
    private const int MaxSteps = 200_000;

    /// <summary>The first steps choose the local maximum. Later steps use momentum, without which some solves take a million.</summary>
    private const int PlainSteps = 30;

    private const int MaxNewtonSteps = 100, MaxHalvings = 40;
    private const double LoadTolerance = 1e-11;

    /// <summary>Each user's λ, and then each user's α.</summary>
    private readonly double[] _bound = new double[2 * users];
    private readonly Momentum _momentum = new(2 * users);
    private readonly double[] _interference = new double[users], _total = new double[users];
    private readonly double[] _mu = [.. Enumerable.Repeat(1.0 / sites, sites)], _trial = new double[sites], _target = new double[sites];
    private readonly double[] _excess = new double[sites], _hessian = new double[sites * sites];
    private readonly NonNegativeStep _newton = new(sites);

    /// <summary>Writes the amplitudes into the beams, and returns the residual.</summary>
    public double Solve()
    {
        double sum = SetBound();
        double[] plain = new double[_bound.Length];
        for (int step = 0; beams.Length > 0; step++)
        {
            _bound.CopyTo(plain, 0);
            if (step >= PlainSteps)
            {
                _momentum.Extrapolate(_bound, [.. plain[users..], .. plain[users..]]);
                SendBoundToBeams();
            }

            Maximise();
            double next = SetBound();
            if (step >= PlainSteps && !(next >= sum * (1 - 1e-10)))
            {
                plain.CopyTo(_bound, 0);
                _momentum.Restart();
                SendBoundToBeams();
                Maximise();
                next = SetBound();
            }

            sum = next;
            double residual = MeasureLoads();
            foreach (Beam beam in beams)
            {
                residual = Math.Max(residual, beam.Residual(_total[beam.User], _mu));
            }

            if (Stationarity.IsReached(residual, step == MaxSteps))
            {
                return residual;
            }
        }

        return 0;
    }

    /// <summary>Sets the bound that is tight at the current amplitudes, and returns their sum SE.</summary>
    [MethodImpl(Lanes.Kernel)]
    private double SetBound()
    {
        Array.Fill(_interference, 1);
        Array.ForEach(beams, beam => beam.AddInterference(_interference));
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

        SendBoundToBeams();
        return sum;
    }

    private void SendBoundToBeams() => Array.ForEach(beams, beam => beam.SetBound(_bound[users + beam.User], _bound));

    [MethodImpl(Lanes.Kernel)]
    private void Maximise()
    {
        double dual = Dual(_mu);
        for (int step = 0; MeasureLoads() > LoadTolerance && step < MaxNewtonSteps; step++)
        {
            Array.Clear(_hessian);
            Array.ForEach(beams, beam => beam.AddHessian(_hessian, sites));
            _newton.Solve(_hessian, _excess, _mu, _target);
            double next = double.NaN;
            for (int halving = 0; halving < MaxHalvings && !(next <= dual + (1e-13 * (1 + Math.Abs(dual)))); halving++)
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

        double maxLoad = 1 + Math.Max(_excess.Max(), 0);
        Array.ForEach(beams, beam => beam.Scale(1 / Math.Sqrt(maxLoad)));
    }

    private double Dual(double[] mu)
    {
        double dual = mu.Sum();
        foreach (Beam beam in beams)
        {
            dual += beam.Maximise(mu);
        }

        return dual;
    }

    /// <summary>Sets each site's excess, load − 1. Returns the largest overload, or μ times unused power if that is larger.</summary>
    private double MeasureLoads()
    {
        Array.Fill(_excess, -1);
        Array.ForEach(beams, beam => beam.AddLoads(_excess));
        double worst = 0;
        for (int s = 0; s < sites; s++)
        {
            worst = Math.Max(worst, Math.Max(_excess[s], -_mu[s] * _excess[s]));
        }

        return worst;
    }
}
