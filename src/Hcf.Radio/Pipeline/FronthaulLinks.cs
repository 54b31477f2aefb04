namespace Hcf.Radio;

/// <summary>The complex scalars that one eAP's messages hold for each block.</summary>
internal readonly record struct Traffic(int Pilots, int Uplink, int Downlink)
{
    public long Scalars => (long)Pilots + Uplink + Downlink;

    public int this[Arrival kind] => kind switch { Arrival.Pilots => Pilots, Arrival.UplinkData => Uplink, _ => Downlink };
}

/// <summary>The fronthaul links of one kind of processing. This base class delivers all samples without loss or quantisation.</summary>
/// <param name="distortion">ρ of the links' quantiser.</param>
internal class FronthaulLinks(NetworkShape shape, double distortion = 0)
{
    /// <summary>[site]: the pipeline fills it from the eAPs' messages.</summary>
    public Traffic[] Traffic { get; } = new Traffic[shape.Sites.Length];

    /// <summary>The complex scalars that the messages between all cBSs hold for each block.</summary>
    public long BackhaulScalars { get; set; }

    /// <summary>The quantisation and the outages of the epoch that was last sent.</summary>
    public Impairment Impairment { get; } = new(shape.Sites.Length, distortion);

    /// <summary>Wires the sites of a drop, sends the traffic, and updates the <see cref="Impairment"/>.</summary>
    public virtual void Send(Drop drop)
    {
    }

    /// <summary>The wiring of the epoch that was last sent.</summary>
    public virtual SiteTree Tree() => shape.Deployment.Sites.GivenTree();

    /// <summary>The traffic of an eAP that has made this many streams.</summary>
    public virtual Traffic TrafficOfStreams(int streams) => default;
}
