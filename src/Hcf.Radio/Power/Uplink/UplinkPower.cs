using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>One scheme's uplink rule, with its latest powers and SINRs.</summary>
internal sealed class UplinkPower(UplinkRule rule, NetworkShape shape)
{
    private readonly LaneTable _rows = new(shape.Arena, 3, shape.Users);

    public UplinkRule Rule => rule;

    /// <summary>The powers that <see cref="Allocate"/> starts from.</summary>
    public Span<double> Start => _rows.Row(2);

    public Span<double> Eta => _rows.Row(0);

    public Span<double> Sinr => _rows.Row(1);

    public void Begin(Drop drop) => Rule.Start(drop, Start);

    /// <summary>Sets η and the SINRs that follow, and returns the rule's gap or residual.</summary>
    public double Allocate(IUplink uplink, double gap)
    {
        Start.CopyTo(Eta);
        double reached = Rule.Improve(uplink, _rows[0], gap);
        uplink.SinrModel.EffectiveSinr(_rows[0], _rows[1]);
        return reached;
    }
}
