using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>Wires the eAPs of one cell to its hub. It is called for each drop.</summary>
internal abstract class TopologyModel(string name, params Parameter[] parameters) : Model(name, parameters)
{
    /// <summary>Whether a link may also carry the traffic of other eAPs.</summary>
    public virtual bool Forwards => true;

    /// <summary>Calls <see cref="Wiring.Link"/> once for each eAP, and for a parent before its children.</summary>
    /// <param name="edges">The site indices of the cell's eAPs, in ascending order. The array must not be changed.</param>
    public abstract void Connect(Wiring wiring, int[] edges);

    /// <summary>For the cost forecast: the mean number of hops of a packet, and the number of eAPs that use the busiest link.</summary>
    public virtual (double Depth, double BehindBusiest) TypicalPaths(double edges, ParameterValues parameters) =>
        (0.8 * Math.Pow(edges, 0.6) + 0.2, Math.Max(0.8 * edges, 1));
}
