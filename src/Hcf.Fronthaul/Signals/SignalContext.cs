using System.Numerics;
using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>The state that the roles share in signal fidelity. The simulation context holds only one epoch in this mode.</summary>
internal sealed class SignalContext(SimulationContext simulation, FronthaulSettings links)
{
    private readonly Quantiser _quantiser = Quantiser.For(links);
    private readonly Complex[,][] _sentPilots = new Complex[simulation.Shape.Sites.Length, Lanes.Count][];

    public SimulationContext Simulation => simulation;

    public NetworkShape Shape => simulation.Shape;

    public AirInterface Air => Shape.Deployment.AirInterface;

    public Drop Drop { get; } = simulation.Select(0);

    public ChannelRealisation Channels { get; } =
        new(simulation.Select(0), simulation.SendsPilots ? simulation.CentralStatistics(0) : simulation.OwnStatistics(0));

    public SamplePool Pool => Channels.Pool;

    public Quantiser QuantiserOf(int site) => Shape.Sites[site].IsEdge ? _quantiser : Quantiser.Exact;

    /// <summary>A site's despread pilot signal ψ as [pilot][antenna], for one block of the current batch.</summary>
    public ref Complex[] SentPilots(int site, int block) => ref _sentPilots[site, block % Lanes.Count];
}
