using Hcf.Fronthaul;
using Hcf.Studies;

namespace Hcf.Cluster.Roles;

/// <summary>A case as the roles take it.</summary>
internal static class CaseExperiment
{
    public static Experiment ToExperiment(this Case @case) => new(@case.Scenario, @case.Schemes)
    {
        Fronthaul = @case.Fronthaul,
        Prices = @case.Prices,
        Seed = @case.Seed,
        Blocks = @case.Blocks,
        MaxMinGap = @case.MaxMinGap,
        SendsSignals = @case.Fidelity == Fidelity.Signal,
    };
}
