using System.Numerics;
using Hcf.Numerics;

namespace Hcf.Radio;

public sealed partial record Network
{
    /// <summary>Computes every user's SE under each scheme, with an ideal fronthaul and the pre-log 1 − τ_p/τ_c.</summary>
    /// <param name="schemes">The schemes to compute. No scheme's result depends on the other schemes.</param>
    /// <param name="blocks">How many fading blocks to draw. A network with an observation is evaluated in that one block.</param>
    /// <param name="maxMinGap">The largest relative gap between the SINR of max-min power and the proven optimum.</param>
    /// <exception cref="ArgumentException">The network's values are inconsistent, or a scheme needs more blocks.</exception>
    /// <exception cref="SolverException">A solve did not converge.</exception>
    public IReadOnlyList<SchemeResult> Evaluate(IReadOnlyList<Scheme> schemes, int blocks = 20, double maxMinGap = 1e-4) =>
        Evaluate(schemes, blocks, maxMinGap, rules: null);

    /// <summary>Returns this network with the pilot signal of its first block as the observation of every site.</summary>
    /// <remarks>An observation has LOS components with the phase 0, so with LOS links it differs from the first drawn block.</remarks>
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

    internal IReadOnlyList<SchemeResult> Evaluate(IReadOnlyList<Scheme> schemes, int blocks, double maxMinGap, IRuleHost? rules)
    {
        NetworkShape shape = NetworkConversion.ShapeOf(this, rules);
        EpochSettings settings = new(shape.Deployment, schemes)
        {
            Blocks = Sites[0].Observation is null ? blocks : 1,
            MaxMinGap = maxMinGap,
            StreamBits = StreamBits,
            PrecoderDelayUs = PrecoderDelayUs,
        };
        Problem.ThrowFirst(Validation.Of(settings));
        SimulationContext context = new(settings, shape, (_, drop) => NetworkConversion.Fill(this, drop), epochsAtOnce: 1);
        CentralRole centre = new(
            context, _ => new FronthaulLinks(shape) { Impairment = { DelayUs = PrecoderDelayUs } }, site => new EdgeRole(context, site));
        new Dispatcher(centre).Run(centre.Simulate(0, 1, _ => []));
        return [.. centre.Outcomes.Select(outcome => outcome.ToResult())];
    }
}
