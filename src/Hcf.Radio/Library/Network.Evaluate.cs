using System.Numerics;
using Hcf.Numerics;

namespace Hcf.Radio;

public sealed partial record Network
{
    /// <summary>Computes every user's SE under each scheme, with an ideal fronthaul and the pre-log 1 − τ_p/τ_c.</summary>
    /// <param name="schemes">What to compute. No scheme's result depends on the others.</param>
    /// <param name="blocks">How many fading blocks to draw. A network with an observation is evaluated in that one block.</param>
    /// <param name="maxMinGap">Max-min power is proven to be within this share of the optimal SINR.</param>
    /// <exception cref="ArgumentException">The network's values disagree, or a scheme needs more blocks.</exception>
    /// <exception cref="SolverException">A solve did not converge.</exception>
    public IReadOnlyList<SchemeResult> Evaluate(IReadOnlyList<Scheme> schemes, int blocks = 20, double maxMinGap = 1e-4) =>
        Evaluate(schemes, blocks, maxMinGap, correlations: null);

    /// <summary>This network with the pilot signal of its first block written out at every site.</summary>
    /// <remarks>Lines of sight have the phase 0 in it, so with them it is another block than the first that is drawn.</remarks>
    public Network WithObservation()
    {
        NetworkShape shape = NetworkConversion.ShapeOf(this);
        ChannelStatistics statistics = new(NetworkConversion.Fill(this, new(shape)));
        statistics.Update(0);
        statistics.Drop.IsObserved = true;
        PilotSignals pilots = new(shape);
        ComplexTable phases = new(shape.Arena, 1, shape.Users);
        return this with { Sites = [.. Sites.Select((site, s) => site with { Observation = site.Observation ?? Observe(s) })] };

        Complex[][] Observe(int s)
        {
            Complex[] signal = new Complex[PilotLength * Sites[s].Antennas];
            pilots.Draw(statistics, s, 0, signal);
            statistics[s].Los?.DrawPhases(Purpose.DrawnPhase, 0, 1, phases[0]);
            statistics[s].Los?.AddToPilots(+1, phases[0], signal);
            return [.. signal.Chunk(Sites[s].Antennas)];
        }
    }

    /// <param name="correlations">As in <see cref="ChannelStatistics"/>.</param>
    internal IReadOnlyList<SchemeResult> Evaluate(
        IReadOnlyList<Scheme> schemes, int blocks, double maxMinGap, Func<int, CorrelationOf?>? correlations)
    {
        NetworkShape shape = NetworkConversion.ShapeOf(this);
        EpochSettings settings = new(shape.Deployment, schemes)
        {
            Blocks = Sites[0].Observation is null ? blocks : 1,
            MaxMinGap = maxMinGap,
            StreamBits = StreamBits,
        };
        Problem.ThrowFirst(Validation.Of(settings));
        SimulationContext context = new(
            settings, shape, (_, drop) => NetworkConversion.Fill(this, drop), epochsAtOnce: 1, correlations: correlations);
        CentralRole centre = new(context, _ => new FronthaulLinks(shape), site => new EdgeRole(context, site));
        new Dispatcher(centre.Exchange).Run(centre.Simulate(0, 1, _ => []));
        return [.. centre.Outcomes.Select(outcome => outcome.ToResult())];
    }
}
