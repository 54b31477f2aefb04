using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The users' power coefficients η, full or max-min, for the SINRs in <see cref="Link"/>.</summary>
internal sealed class UplinkPower(int users)
{
    private readonly PowerBalancer _balancer = new(users);
    private readonly LaneTable _eta = new(1, users);

    public LinearSinr Link { get; } = new(users);

    public Span<double> Eta => _eta.Row(0);

    /// <summary>Sets η by the scheme's rule, and returns the gap that is proven.</summary>
    public double Allocate(Scheme scheme, double gap)
    {
        Eta.Fill(1);
        return scheme.IsMaxMin ? _balancer.Solve(Link, null, _eta[0], gap) : 0;
    }

    public double Sinr(int user) => Link.Sinr(user, _eta[0]);
}
