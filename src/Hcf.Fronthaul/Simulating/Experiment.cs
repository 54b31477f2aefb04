using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>A scenario with its fronthaul and the schemes to compute: all that an epoch's results depend on.</summary>
/// <param name="Scenario">The rules from which each epoch's network is drawn.</param>
/// <param name="Schemes">The schemes to compute. The result of a scheme does not depend on the other schemes.</param>
public sealed record Experiment(Scenario Scenario, IReadOnlyList<Scheme> Schemes)
{
    /// <summary>The links and the coding of their samples.</summary>
    public FronthaulSettings Fronthaul { get; init; } = new();

    /// <summary>The prices of the network's parts.</summary>
    public Prices Prices { get; init; } = new();

    /// <summary>The seed of all random numbers.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The number of fading blocks in each epoch.</summary>
    public int Blocks { get; init; } = 20;

    /// <summary>The largest relative gap to the optimal SINR that max-min power control may leave.</summary>
    public double MaxMinGap { get; init; } = 1e-4;

    /// <summary>Whether each epoch also sends real symbols, and measures their error.</summary>
    internal bool SendsSignals { get; init; }

    /// <summary>Simulates epochs lazily on the calling thread. The results equal those of a run with the same settings.</summary>
    /// <exception cref="ArgumentException">The values do not describe a network, or a scheme needs more blocks.</exception>
    /// <exception cref="Numerics.SolverException">A solve did not converge.</exception>
    public IEnumerable<EpochResult> Simulate(int firstEpoch, int epochs) => new Simulator(Resolve()).Results(firstEpoch, epochs);

    /// <exception cref="ArgumentException">The values do not describe a network, or a scheme needs more blocks.</exception>
    internal Simulation Resolve()
    {
        Problem.ThrowFirst(FronthaulValidation.OfValues(Fronthaul, Prices, Scenario));
        Simulation simulation = new(ScenarioReader.ReadValid(Scenario), Schemes)
        {
            Fronthaul = Fronthaul,
            Prices = Prices,
            Seed = Seed,
            Blocks = Blocks,
            MaxMinGap = MaxMinGap,
            SendsSignals = SendsSignals,
        };
        Problem.ThrowFirst(FronthaulValidation.Of(simulation));
        return simulation;
    }
}
