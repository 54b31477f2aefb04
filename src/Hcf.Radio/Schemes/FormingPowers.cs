using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The powers η that a method forms its vectors with, computed once for each drop.</summary>
internal sealed class FormingPowers(Method method, NetworkShape shape)
{
    private readonly UplinkRule _rule = (method.FormedWith ?? PowerRule.Full).Uplink!(shape);
    private readonly Dictionary<Drop, (long Version, LaneTable Eta)> _known = [];

    public LaneSpan Of(Drop drop)
    {
        if (!_known.TryGetValue(drop, out (long Version, LaneTable Eta) known) || known.Version != drop.Version)
        {
            known = _known[drop] = (drop.Version, known.Eta ?? new(shape.Arena, 1, shape.Users));
            _rule.Start(drop, known.Eta.Row(0));
        }

        return known.Eta[0];
    }
}
