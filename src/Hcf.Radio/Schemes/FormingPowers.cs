using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The powers η that a method forms its vectors with, worked out once for each drop.</summary>
internal sealed class FormingPowers(Method method, NetworkShape shape)
{
    private readonly UplinkRule _rule = (method.FormedWith ?? PowerRule.Full).Uplink!(shape);
    private readonly Dictionary<Drop, (long Filling, LaneTable Eta)> _known = [];

    public LaneSpan Of(Drop drop)
    {
        if (!_known.TryGetValue(drop, out (long Filling, LaneTable Eta) known) || known.Filling != drop.Filling)
        {
            known = _known[drop] = (drop.Filling, known.Eta ?? new(shape.Arena, 1, shape.Users));
            _rule.Start(drop, known.Eta.Row(0));
        }

        return known.Eta[0];
    }
}
