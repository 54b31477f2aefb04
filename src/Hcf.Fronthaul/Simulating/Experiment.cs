using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>A scenario with its fronthaul and the schemes to compute: all that an epoch's results depend on.</summary>
/// <param name="Scenario">The rules from which each epoch's network is drawn.</param>
/// <param name="Schemes">What to compute. No scheme's result depends on the others.</param>
public sealed record Experiment(Scenario Scenario, IReadOnlyList<Scheme> Schemes)
{
    /// <summary>The links and the coding of their samples.</summary>
    public FronthaulSettings Fronthaul { get; init; } = new();

    /// <summary>What the network's parts cost.</summary>
    public Prices Prices { get; init; } = new();

    /// <summary>The key of every random stream.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The fading blocks of one epoch.</summary>
    public int Blocks { get; init; } = 20;

    /// <summary>Max-min power is proven to be within this share of the optimal SINR.</summary>
    public double MaxMinGap { get; init; } = 1e-4;

    /// <summary>Whether each epoch also sends real symbols, and measures their error.</summary>
    internal bool SendsSignals { get; init; }

    /// <summary>
    /// Simulates epochs on the calling thread, as they are asked for. The results are those of a run with the same settings.
    /// </summary>
    /// <exception cref="ArgumentException">The values do not describe a network, or a scheme needs more blocks.</exception>
    /// <exception cref="Numerics.SolverException">A solve did not converge.</exception>
    public IEnumerable<EpochResult> Simulate(int firstEpoch, int epochs) => new Simulator(Resolve()).Results(firstEpoch, epochs);

    /// <exception cref="ArgumentException">The values do not describe a network, or a scheme needs more blocks.</exception>
    internal Simulation Resolve()
    {
        Problem.ThrowFirst(FronthaulValidation.OfValues(Fronthaul, Prices));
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
