using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>The packets of one frame of an epoch under <see cref="Framing.Oran"/>, each at the time when it is ready.</summary>
internal sealed class OranCapture
{
    /// <summary>An eAxC has 16 bits.</summary>
    public const int MostAntennas = 1 << 16;

    private readonly NrGrid _grid;
    private readonly List<OranPort> _ports = [];

    /// <param name="includes">Selects the sites. The packets of a site do not depend on the selection.</param>
    public OranCapture(Simulation simulation, int epoch, Func<int, bool> includes)
    {
        NetworkShape shape = new(simulation.Deployment, new Arena());
        Drop drop = new(shape);
        LinkFailures.NewGenerator(simulation, shape).PlaceSites(epoch, drop);
        _grid = new(simulation.Deployment.AirInterface, simulation.Fronthaul);
        OranFormat format = new(_grid, simulation.Fronthaul);
        int eaxc = 0;
        foreach ((int index, DeployedSite site) in shape.Sites.Index().Where(each => each.Item.IsEdge))
        {
            if (includes(index) && !drop.IsCutOff[index])
            {
                _ports.Add(new(format, simulation.Fronthaul.Bits, drop, index, eaxc));
            }

            eaxc += site.Antennas;
        }
    }

    public bool IsEmpty => _ports.Count == 0;

    /// <summary>In order of time. A C-plane message is ready at the start of its first symbol. Read them only once.</summary>
    public IEnumerable<(double TimeUs, byte[] Bytes)> Frames() => Enumerable.Range(0, _grid.Symbols).SelectMany(symbol =>
        _ports.SelectMany(port => port.ControlFrames(symbol), (_, frame) => (symbol * _grid.SymbolUs, frame))
            .Concat(_ports.SelectMany(port => port.UserFrames(symbol), (_, frame) => ((symbol + 1) * _grid.SymbolUs, frame))));
}
