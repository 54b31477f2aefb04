using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>Takes links down for a whole epoch, and cuts off all sites behind them.</summary>
/// <remarks>Each link draws one number in an epoch. A higher unavailability therefore only adds failures, and no channel changes.</remarks>
internal sealed class LinkFailures(FronthaulSettings settings, NetworkShape shape)
{
    private readonly Wiring _wiring = new(shape, settings.TopologyModel, settings.Parameters);

    /// <summary>A generator of a simulation's drops, with their failures.</summary>
    public static DropGenerator NewGenerator(Simulation simulation, NetworkShape shape) =>
        new(shape, simulation.Seed, simulation.LinksCanFail ? new LinkFailures(simulation.Fronthaul, shape).CutOff : null);

    private void CutOff(Drop drop)
    {
        _wiring.Connect(drop);
        foreach (int site in _wiring.Built)
        {
            int parent = _wiring.Parents[site];
            drop.IsCutOff[site] = (parent != Wiring.Hub && drop.IsCutOff[parent]) || IsDown(drop, site);
        }
    }

    private bool IsDown(Drop drop, int link) =>
        (link >= settings.Cut && link < settings.Cut + settings.CutCount)
        || drop.Stream(Purpose.LinkFailure, shape.Sites[link].RandomKey).Uniform() < settings.UnavailabilityOf(shape.Sites[link]);
}
