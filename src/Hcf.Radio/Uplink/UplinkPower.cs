using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The users' power coefficients η, full or max-min, for the SINRs in <see cref="Link"/>.</summary>
internal sealed class UplinkPower(int users)
{
    private readonly PowerBalancer _balancer = new(users);
    private readonly LaneTable _rows = new(2, users);

    public LinearSinr Link { get; } = new(users);

    public Span<double> Eta => _rows.Row(0);

    public Span<double> Sinr => _rows.Row(1);

    /// <summary>Sets η by the scheme's rule and the SINRs that follow, and returns the gap that is proven.</summary>
    public double Allocate(Scheme scheme, double gap)
    {
        Eta.Fill(1);
        double reached = scheme.IsMaxMin ? _balancer.Solve(Link, null, _rows[0], gap) : 0;
        Link.Sinr(_rows[0], _rows[1]);
        return reached;
    }
}
