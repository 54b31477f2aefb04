using System.Diagnostics;
using Hcf.Fronthaul;
using Hcf.Numerics;
using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>What a design takes before it is run: figures of fronthaul.csv and summary.csv, as means over its first drops.</summary>
internal static class DesignCosts
{
    private const int MostDrops = 1000, LeastDrops = 20;

    /// <summary>Large networks get fewer drops, and their sums vary less from one to the next.</summary>
    private const double MostSteps = 2e7;

    /// <summary>The cases on which <see cref="PredictSeconds"/> times a few drops, and how long it may take.</summary>
    private const int TimedCases = 9, TimedDrops = 4, MostTimedMs = 1000;

    /// <summary>Puts a study's cases in order. Among equals the other objective decides, and then the number.</summary>
    public static Plan PlanOf(Study study, double target, bool isMbps, double risk, string minimise, Preparation? preparation = null)
    {
        Plan plan = new(target, isMbps, risk, minimise, []);
        Design[] designs = OfAll(study.Cases, minimise, preparation ?? new Preparation());
        return plan with
        {
            Designs = [.. designs.OrderBy(design => (plan.Objective(design), design.Cost, design.PayloadGbps, design.Case))],
        };
    }

    public static Design[] OfAll(IReadOnlyList<Case> cases, string minimise, Preparation preparation) =>
    [
        .. preparation.Compute("designs are costed", cases, @case => $"{minimise}\n{CaseText.Write(@case)}", @case => Of(@case, minimise))
            .Select((figures, number) =>
                new Design(number, figures[0], figures[1]) { Objective = figures is [_, _, var own] ? own : null }),
    ];

    /// <summary>About how long <see cref="OfAll"/> takes on one core, unless power is minimised.</summary>
    public static double PredictSeconds(IReadOnlyList<Case> cases)
    {
        Case[] bySize = [.. cases.OrderBy(@case => @case.Deployment.Sites.Edges)];
        var clock = Stopwatch.StartNew();

        // The steps of the golden ratio spread the first few evenly too, in case the time runs out.
        return cases.Count * Enumerable.Range(0, Math.Min(TimedCases, cases.Count))
            .TakeWhile(turn => turn == 0 || clock.ElapsedMilliseconds < MostTimedMs)
            .Average(turn => TimeOf(bySize[(int)((0.5 + (0.618 * turn)) % 1 * bySize.Length)]));
    }

    private static double TimeOf(Case @case)
    {
        var trial = new LinkTrial(@case.ToSimulation().WithIdealLinks());
        return DropsOf(@case.Deployment, trial) * Enumerable.Range(0, TimedDrops).Min(drop =>
        {
            long start = Stopwatch.GetTimestamp();
            trial.Carry(drop);
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        });
    }

    private static int DropsOf(Deployment deployment, LinkTrial trial)
    {
        double steps = deployment.Sites.Edges * (deployment.Sites.Edges + (trial.NeedsUsers ? 10.0 * deployment.Users.Count : 0));
        return deployment.Sites.AreFixed && !trial.NeedsUsers ? 1 : (int)Math.Clamp(MostSteps / Math.Max(1, steps), LeastDrops, MostDrops);
    }

    /// <summary>The cost, the payload, and what is minimised if it is neither.</summary>
    private static double[] Of(Case @case, string minimise)
    {
        Deployment deployment = @case.Deployment;
        var trial = new LinkTrial(@case.ToSimulation().WithIdealLinks());
        int drops = DropsOf(deployment, trial);
        ILookup<Processing, FronthaulLoad> kinds = Enumerable.Range(0, drops).SelectMany(trial.Carry).ToLookup(load => load.Processing);

        // A network that serves every scheme must carry the heaviest kind of processing, and feed the hungriest scheme.
        double Most(Func<FronthaulLoad, double> figure) => kinds.Max(kind => MeanOf(kind.Select(figure)));
        double Watts(Scheme scheme, double unused) =>
            @case.Energy.Watts(deployment, scheme.Link, unused, MeanOf(kinds[scheme.Processing].Select(load => load.HopGbps)));
        double[] objective = minimise == Metrics.PowerW.Name ? [@case.Schemes.Zip(UnusedShares(@case), Watts).Max()]
            : minimise == Metrics.BusiestLinkGbps.Name ? [Most(load => load.BusiestLinkGbps)]
            : [];
        return [Most(load => load.Cost), Most(load => load.PayloadGbps), .. objective];
    }

    private static double MeanOf(IEnumerable<double> values)
    {
        Mean mean = new();
        values.ToList().ForEach(mean.Add);
        return mean.Value ?? 0;
    }

    /// <summary>Of each scheme's amplifiers, which takes the radio. If an epoch fails, the run will say so.</summary>
    private static double[] UnusedShares(Case @case)
    {
        Mean[] shares = [.. @case.Schemes.Select(_ => new Mean())];
        Simulator simulator = new(@case.ToSimulation() with { SendsSignals = false });
        void Note(EpochReport report) =>
            shares.Zip(report.Outcomes).ToList().ForEach(each => each.First.Add(each.Second.UnusedShare));
        try
        {
            simulator.Run(0, LeastDrops, Note);
        }
        catch (SolverException)
        {
            // The epochs before it stand for the rest.
        }

        return Array.ConvertAll(shares, share => share.Value ?? 0);
    }
}
