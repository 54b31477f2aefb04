namespace Hcf.Radio;

/// <summary>The <see cref="SiteStatistics"/> of every site in one drop.</summary>
internal sealed class ChannelStatistics
{
    private readonly SiteStatistics[] _sites;

    public ChannelStatistics(Drop drop)
    {
        SiteWorkspace work = new(drop);
        Drop = drop;
        Sharing = work.Sharing;
        _sites =
        [
            .. drop.Shape.Sites.Select<DeployedSite, SiteStatistics>((site, s) => drop.Shape.Deployment.IsDense(site.Antennas, site.Rows)
                ? new DenseStatistics(drop, s, work)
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
            _sites[s].Update(Drop.Shape.Sites[s].IsEdge && pilotNoise > 0 ? 1 + pilotNoise * Drop.ReceivedPower(s) : 1);
        }
    }
}
