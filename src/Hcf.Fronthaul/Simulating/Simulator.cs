using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>One thread's pipeline for a simulation, with real links and, in signal fidelity, real symbols.</summary>
internal sealed class Simulator
{
    private readonly SignalCheck? _signalCheck;
    private readonly FronthaulLoad[] _loads;

    /// <param name="arena">The memory of all tables. By default, the simulator creates its own arena.</param>
    /// <param name="rules">Runs the code of own rules. Without it, a simulation that needs such code is refused.</param>
    public Simulator(Simulation simulation, Arena? arena = null, IRuleHost? rules = null)
    {
        NetworkShape shape = new(simulation.Deployment, arena ?? new Arena()) { RuleHost = rules };
        double pilotNoise = Impairment.NoiseRatioOf(Quantiser.For(simulation.Fronthaul).Distortion);
        DropGenerator generator = LinkFailures.NewGenerator(simulation, shape);
        SimulationContext context = new(simulation, shape, generator.Draw, simulation.EpochsAtOnce(), pilotNoise);
        SignalContext? signals = simulation.SendsSignals ? new(context, simulation.Fronthaul) : null;
        Transports = [.. simulation.Kinds.Select(kind => new Transport(simulation, shape, kind))];
        Central = new(context, LinksOf, site => signals is null ? new EdgeRole(context, site) : new SignalEdgeRole(signals, site));
        _signalCheck = signals is null ? null : new(signals, Central, kind => LinksOf(kind).Impairment);
        _loads = new FronthaulLoad[Transports.Length];
    }

    public CentralRole Central { get; }

    /// <summary>The links of each kind of processing that the schemes use.</summary>
    public Transport[] Transports { get; }

    public Transport LinksOf(Processing kind) => Transports.First(links => links.Processing == kind);

    /// <summary>The steps of <see cref="CentralRole.Simulate"/>, for a caller that delivers the messages.</summary>
    public IEnumerable<Step> Steps(int firstEpoch, int epochs, Action<EpochReport> report)
    {
        return Central.Simulate(firstEpoch, epochs, Finish);

        IEnumerable<Step> Finish(Drop drop)
        {
            for (int kind = 0; kind < _loads.Length; kind++)
            {
                _loads[kind] = Transports[kind].MeasureLoad();
            }

            foreach (Step step in _signalCheck?.Run() ?? [])
            {
                yield return step;
            }

            report(new(drop, Central.Outcomes, _loads, _signalCheck?.Errors));
        }
    }

    public void Run(int firstEpoch, int epochs, Action<EpochReport> report) =>
        new Dispatcher(Central).Run(Steps(firstEpoch, epochs, report));

    /// <summary>Simulates epochs lazily on the calling thread.</summary>
    public IEnumerable<EpochResult> Results(int firstEpoch, int epochs)
    {
        Queue<EpochResult> done = [];
        Dispatcher dispatcher = new(Central);

        // An empty step is appended, so that the loop also returns the epochs that the last real step finished.
        foreach (Step step in Steps(firstEpoch, epochs, report => done.Enqueue(new(report))).Append(new([], [])))
        {
            while (done.TryDequeue(out EpochResult? result))
            {
                yield return result;
            }

            dispatcher.Deliver(step);
        }
    }
}
