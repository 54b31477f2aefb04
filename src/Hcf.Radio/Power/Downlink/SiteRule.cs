using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Splits each site's power among its users, as amplitudes ν = √η. Each worker has its own instance, with buffers.</summary>
internal abstract class SiteRule
{
    /// <summary>Sets the initial amplitudes, as [site, user].</summary>
    public virtual void Start(Drop drop, DownlinkTerms terms, LaneTable amplitudes) => amplitudes.Clear();

    /// <summary>Improves the amplitudes, and returns the remaining gap or residual. Every call gets the same <see cref="Beams"/>.</summary>
    /// <exception cref="SolverException">The solver did not converge.</exception>
    public virtual double Improve(Beams beams, double gap) => 0;

    /// <summary>Calls <see cref="Start"/> and <see cref="Improve"/>. Both the beams and the table receive the amplitudes.</summary>
    public double Allocate(Drop drop, Beams beams, LaneTable amplitudes, double gap)
    {
        Start(drop, new(() => beams.Terms), amplitudes);
        beams.Terms.Serving.Pack(amplitudes, beams.Amplitudes);
        double reached = Improve(beams, gap);
        beams.Terms.Serving.Unpack(beams.Amplitudes, amplitudes);
        return reached;
    }
}

/// <summary>η_ks = 1 / (the number of users that site s serves).</summary>
internal sealed class EqualShares : SiteRule
{
    public override void Start(Drop drop, DownlinkTerms terms, LaneTable amplitudes)
    {
        amplitudes.Clear();
        for (int s = 0; s < amplitudes.Rows; s++)
        {
            amplitudes[s].AddScaled(1 / Math.Sqrt(Math.Max(drop.ServedUsers(s), 1)), drop.Serves[s]);
        }
    }
}

/// <summary>η_ks = √β_ks / Σ_j √β_js over the site's users.</summary>
internal class FractionalShares : SiteRule, ISitePowerRule
{
    public override void Start(Drop drop, DownlinkTerms terms, LaneTable amplitudes)
    {
        double[,] eta = Shares(drop.View, terms);
        for (int s = 0; s < amplitudes.Rows; s++)
        {
            for (int k = 0; k < amplitudes.Columns; k++)
            {
                amplitudes[s, k] = Math.Sqrt(eta[k, s]);
            }
        }
    }

    public double[,] Shares(IDrop drop, IDownlinkTerms terms)
    {
        int users = drop.Users;
        double[,] eta = new double[users, drop.Sites];
        for (int s = 0; s < drop.Sites; s++)
        {
            double sum = 0;
            for (int k = 0; k < users; k++)
            {
                eta[k, s] = drop.Serves(k, s) ? Math.Sqrt(drop.Gain(k, s)) : 0;
                sum += eta[k, s];
            }

            for (int k = 0; k < users && sum > 0; k++)
            {
                eta[k, s] /= sum;
            }
        }

        return eta;
    }
}

/// <summary>Maximises the minimum SINR.</summary>
internal sealed class MaxMinShares : SiteRule
{
    private DualMaxMin? _solver;
    private DriftingMaxMin? _driftSolver;

    public override double Improve(Beams beams, double gap) =>
        beams is DriftingBeams drifting ? (_driftSolver ??= new(drifting)).Solve(gap) : (_solver ??= new(beams)).Solve(gap);
}

/// <summary>Finds a stationary point of the sum SE, starting from fractional power.</summary>
internal sealed class SumSeShares : FractionalShares
{
    public override double Improve(Beams beams, double gap)
    {
        BeamTerms terms = beams.Terms;
        SlotTable amplitudes = beams.Amplitudes;
        int users = beams.Terms.Shape.Users;
        int[][] slots =
            [.. Enumerable.Range(0, users)
                .Select(j => Enumerable.Range(0, terms.Serving.SitesOf(j).Count).Where(t => terms.Gain[t, j] > 0).ToArray())];
        Beam[] reached = [.. Enumerable.Range(0, users).Where(j => slots[j].Length > 0).Select(BeamOf)];
        double residual = new SumSeAscent(reached, users, terms.Shape.Sites.Length).Solve();
        amplitudes.All.Scalars.Clear();
        foreach (Beam beam in reached)
        {
            for (int t = 0; t < beam.Size; t++)
            {
                amplitudes[slots[beam.User][t], beam.User] = beam.Amplitudes[t];
            }
        }

        return residual;

        Beam BeamOf(int j)
        {
            int[] sites = Array.ConvertAll(slots[j], t => terms.Serving.SitesOf(j)[t]);
            double[] At(SlotTable table) => Array.ConvertAll(slots[j], t => table[t, j]);
            return new Beam(j, At(terms.Gain), At(amplitudes), sites, Array.ConvertAll(sites, _ => 1.0))
            {
                Interference = Array.ConvertAll(slots[j], t => terms.Shape.Everyone.Select(k => terms.Interference(k, j, t)).ToArray()),
                Leaks =
                [
                    .. Enumerable.Range(0, terms.Partners).Where(partner => terms.Victims(partner)[j] >= 0)
                        .Select(partner => (terms.Victims(partner)[j], At(terms.Contamination(partner)))),
                ],
            };
        }
    }
}
