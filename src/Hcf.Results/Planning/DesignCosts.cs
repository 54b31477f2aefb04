using System.Diagnostics;
using Hcf.Fronthaul;
using Hcf.Numerics;
using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>Computes a design's cost, payload and objective before it is run. They are means over its first drops.</summary>
/// <remarks>No link fails in these drops. Otherwise an unreliable design would have less load, and would seem cheaper.</remarks>
internal static class DesignCosts
{
    private const int MaxDrops = 1000, MinDrops = 20;

    /// <summary>Limits the work. Large networks get fewer drops, but their totals also vary less between drops.</summary>
    private const double MaxSteps = 2e7;

    /// <summary>The numbers of cases and drops that <see cref="PredictSeconds"/> measures, and its time limit.</summary>
    private const int TimedCases = 9, TimedDrops = 4, MaxTimedMs = 1000;

    /// <summary>Sorts a study's cases by the objective. Ties are decided by the cost, the payload and then the case number.</summary>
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
        .. preparation
            .Compute(
                "design costs are computed", cases, @case => $"{minimise}\n{CaseText.Write(@case)}",
                @case => Of(@case, minimise, preparation.Rules))
            .Select((values, number) =>
                new Design(number, values[0], values[1]) { Objective = values is [_, _, var own] ? own : null }),
    ];

    /// <summary>Estimates the time of <see cref="OfAll"/> on one core. The estimate does not hold if power is minimised.</summary>
    public static double PredictSeconds(IReadOnlyList<Case> cases, IRuleHost? rules = null)
    {
        Case[] bySize = [.. cases.OrderBy(@case => @case.Deployment.Sites.Edges)];
        var clock = Stopwatch.StartNew();

        // Steps of the golden ratio keep the measured cases evenly spread, even if the time limit ends the loop early.
        return cases.Count * Enumerable.Range(0, Math.Min(TimedCases, cases.Count))
            .TakeWhile(turn => turn == 0 || clock.ElapsedMilliseconds < MaxTimedMs)
            .Average(turn => TimeOf(bySize[(int)((0.5 + (0.618 * turn)) % 1 * bySize.Length)], rules));
    }

    private static LinkSimulator TrialOf(Case @case, IRuleHost? rules) =>
        new(@case.ToSimulation().WithoutFailures().WithIdealLinks(), rules);

    private static double TimeOf(Case @case, IRuleHost? rules)
    {
        LinkSimulator trial = TrialOf(@case, rules);
        return DropsOf(@case.Deployment, trial) * Enumerable.Range(0, TimedDrops).Min(drop =>
        {
            long start = Stopwatch.GetTimestamp();
            trial.Simulate(drop);
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        });
    }

    private static int DropsOf(Deployment deployment, LinkSimulator trial)
    {
        double steps = deployment.Sites.Edges * (deployment.Sites.Edges + (trial.NeedsUsers ? 10.0 * deployment.Users.Count : 0));
        return deployment.Sites.AreFixed && !trial.NeedsUsers ? 1 : (int)Math.Clamp(MaxSteps / Math.Max(1, steps), MinDrops, MaxDrops);
    }

    /// <summary>Returns the cost and the payload in Gb/s, followed by the objective if it is neither of them.</summary>
    private static double[] Of(Case @case, string minimise, IRuleHost? rules)
    {
        Deployment deployment = @case.Deployment;
        LinkSimulator trial = TrialOf(@case, rules);
        int drops = DropsOf(deployment, trial);
        ILookup<Processing, FronthaulLoad> kinds = Enumerable.Range(0, drops).SelectMany(trial.Simulate).ToLookup(load => load.Processing);

        // The network must support every scheme, so the maximum over the kinds of processing or over the schemes counts.
        double Max(Func<FronthaulLoad, double> metric) => kinds.Max(kind => MeanOf(kind.Select(metric)));
        double Watts(Scheme scheme, double unused) =>
            @case.Energy.Watts(deployment, scheme.Link, unused, MeanOf(kinds[scheme.Processing].Select(load => load.HopGbps)));
        double[] objective = minimise == Metrics.PowerW.Name ? [@case.Schemes.Zip(UnusedShares(@case, rules), Watts).Max()]
            : minimise == Metrics.BusiestLinkGbps.Name ? [Max(load => load.BusiestLinkGbps)]
            : [];
        return [Max(load => load.Cost), Max(load => load.PayloadGbps), .. objective];
    }

    private static double MeanOf(IEnumerable<double> values)
    {
        Mean mean = new();
        values.ToList().ForEach(mean.Add);
        return mean.Value ?? 0;
    }

    /// <summary>Each scheme's unused share of the amplifiers' power. Computing it needs a simulation of the radio links.</summary>
    private static double[] UnusedShares(Case @case, IRuleHost? rules)
    {
        Mean[] shares = [.. @case.Schemes.Select(_ => new Mean())];
        Simulator simulator = new(@case.ToSimulation().WithoutFailures() with { SendsSignals = false }, rules: rules);
        void Record(EpochReport report) =>
            shares.Zip(report.Outcomes).ToList().ForEach(each => each.First.Add(each.Second.UnusedShare));
        try
        {
            simulator.Run(0, MinDrops, Record);
        }
        catch (SolverException)
        {
            // The mean then uses only the earlier epochs. The run itself will report the failed epoch.
        }

        return Array.ConvertAll(shares, share => share.Value ?? 0);
    }
}
