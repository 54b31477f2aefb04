using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The <see cref="SiteStatistics"/> of every site in one drop.</summary>
internal sealed class ChannelStatistics
{
    private readonly SiteStatistics[] _sites;

    /// <param name="correlations">Gives a site's custom correlation matrices. Null selects the model of the site's array.</param>
    public ChannelStatistics(Drop drop, Func<int, CorrelationOf?>? correlations = null)
    {
        Drop = drop;
        Sharing = new(drop.Shape);
        ToeplitzStatistics.Workspace work = new(drop);
        _sites =
        [
            .. drop.Shape.Sites.Select<DeployedSite, SiteStatistics>((_, s) =>
                (correlations?.Invoke(s) ?? Planar(s)) is { } correlation
                    ? new DenseStatistics(drop, s, correlation)
                    : new ToeplitzStatistics(drop, s, work)),
        ];
    }

    public Drop Drop { get; }

    public PilotSharing Sharing { get; }

    public SiteStatistics this[int site] => _sites[site];

    /// <summary>Recomputes the statistics after the drop has changed.</summary>
    /// <param name="pilotNoise">κ: the quantisation noise divided by the received power, in the pilot signals of eAPs.</param>
    public void Update(double pilotNoise)
    {
        Sharing.Update(Drop.Pilots);
        for (int s = 0; s < _sites.Length; s++)
        {
            double noise = Drop.Shape.Sites[s].IsEdge && pilotNoise > 0 ? 1 + pilotNoise * Drop.ReceivedPower(s) : 1;
            _sites[s].Los?.Update();
            _sites[s].Update(noise, Sharing.LeadingChunks);
        }
    }

    /// <summary>The correlation of a planar array, or null for an array whose covariances are Toeplitz.</summary>
    private CorrelationOf? Planar(int site)
    {
        DeployedSite array = Drop.Shape.Sites[site];
        return !Drop.Shape.Channel.IsDense(array.Rows) ? null
            : Drop.Shape.PlanarOf(site) is { } model ? (chunk, matrices) => model.FindMatrix(Drop.DirectionOf(site, chunk), matrices)
            : Identity;

        void Identity(int chunk, ComplexSpan matrices)
        {
            matrices.Clear();
            for (int entry = 0; entry < matrices.Length; entry += array.Antennas + 1)
            {
                matrices[entry] = new(1.0, default);
            }
        }
    }
}
