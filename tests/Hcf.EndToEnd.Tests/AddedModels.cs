using Hcf.Fronthaul;
using Hcf.Radio;
using Hcf.Results;

namespace Hcf.EndToEnd.Tests;

/// <summary>Models that src/ does not know. docs/architecture.md shows the same classes.</summary>
internal static class AddedModels
{
    public static void Register()
    {
        PathLossModels.All.Add(new PowerLaw());
        PilotRules.All.Add(new PairedPilots());
        Topologies.All.Add(new Line());
        Metrics.All.Add(new LeastSe());
    }
}

internal sealed class PowerLaw() : DistancePathLoss("power-law", Exponent)
{
    private static readonly Parameter Exponent =
        new("channel.exponent", "Path-loss exponent", "The exponent of the distance.", new NumberRange(2, 6), Default: 3);

    public override GainFormula FormulaFor(Deployment deployment, double siteHeightM)
    {
        double exponent = deployment.Parameters[Exponent];
        return (lgDistanceM, _) => -40 - 10 * exponent * lgDistanceM;
    }
}

internal sealed class PairedPilots() : PilotRule("paired")
{
    public override void Assign(Drop drop, Span<int> pilots)
    {
        for (int user = 0; user < pilots.Length; user++)
        {
            pilots[user] = user / 2 % drop.Shape.PilotLength;
        }
    }
}

internal sealed class Line() : TopologyModel("line")
{
    public override void Connect(Wiring wiring, int[] edges)
    {
        for (int index = 0; index < edges.Length; index++)
        {
            wiring.Link(edges[index], index == 0 ? Wiring.Hub : edges[index - 1]);
        }
    }
}

internal sealed class LeastSe() : SchemeMetric("se_least", new Label("Least SE", Metrics.SeUnit))
{
    public override void Measure(in EpochReport epoch, int scheme, Span<double> values) => values[0] = epoch.Outcomes[scheme].Se.Min();
}
