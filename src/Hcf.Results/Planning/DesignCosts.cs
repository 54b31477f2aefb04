using Hcf.Fronthaul;
using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>A design's cost and payload before it is run: the figures of fronthaul.csv, as means over its first drops.</summary>
internal static class DesignCosts
{
    private const int MostDrops = 1000, LeastDrops = 20;

    /// <summary>Large networks get fewer drops, and their sums vary less from one to the next.</summary>
    private const double MostSteps = 2e7;

    public static Design Of(int number, Case @case)
    {
        // What the links deliver changes neither figure, so no packet is simulated.
        Scenario scenario = @case.Scenario;
        LinkTrial trial = new(@case.ToExperiment() with { Fronthaul = @case.Fronthaul with { LinkGbps = null, Loss = 0 } });
        double steps = scenario.EdgeSites * (scenario.EdgeSites + (trial.NeedsUsers ? 10.0 * scenario.Users : 0));
        int drops =
            scenario.HasFixedSites && !trial.NeedsUsers ? 1 : (int)Math.Clamp(MostSteps / Math.Max(1, steps), LeastDrops, MostDrops);
        (Mean cost, Mean[] payloads) = (new(), Array.ConvertAll(trial.Kinds, _ => new Mean()));
        for (int epoch = 0; epoch < drops; epoch++)
        {
            FronthaulLoad[] loads = trial.Carry(epoch);
            cost.Add(loads[0].Cost);
            for (int kind = 0; kind < loads.Length; kind++)
            {
                payloads[kind].Add(loads[kind].PayloadGbps);
            }
        }

        // A network that serves every scheme must carry the heaviest kind of processing.
        return new Design(number, cost.Value!.Value, payloads.Max(payload => payload.Value!.Value));
    }
}
