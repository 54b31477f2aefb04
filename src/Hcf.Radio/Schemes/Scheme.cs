namespace Hcf.Radio;

/// <summary>The direction of a transmission.</summary>
public enum Link
{
    /// <summary>From users to sites.</summary>
    Uplink,

    /// <summary>From sites to users.</summary>
    Downlink,
}

/// <summary>Where channels are estimated and signals combined.</summary>
public enum Processing
{
    /// <summary>At the cBS, from every antenna's samples.</summary>
    Central,

    /// <summary>At each site, which exchanges one scalar per served user and symbol with the cBS.</summary>
    Local,
}

/// <summary>A link, a combining or precoding method and a power rule, named as <c>downlink/mr/max-min</c>.</summary>
public sealed class Scheme
{
    /// <summary>A variance from fewer blocks than this is too uncertain to divide by.</summary>
    private const int LeastBlocksForMeans = 10;

    private Scheme(Link link, Method method, string power)
    {
        (Link, Definition, Power) = (link, method, power);
        Name = $"{(link == Link.Uplink ? "uplink" : "downlink")}/{method.Name}/{power}";
    }

    /// <summary>Every scheme that can be evaluated.</summary>
    public static IReadOnlyList<Scheme> All { get; } =
    [
        .. Radio.Method.All.SelectMany(method => method.DownlinkPowers.Select(power => new Scheme(Link.Downlink, method, power))
            .Concat(method.UplinkPowers.Select(power => new Scheme(Link.Uplink, method, power)))),
    ];

    /// <summary>The name, as <c>link/method/power</c>.</summary>
    public string Name { get; }

    /// <summary>The direction.</summary>
    public Link Link { get; }

    /// <summary>The method's name.</summary>
    public string Method => Definition.Name;

    /// <summary>The power rule's name.</summary>
    public string Power { get; }

    /// <summary>Where the method runs.</summary>
    public Processing Processing => Definition.Processing;

    /// <summary>
    /// The fewest blocks that this scheme can be evaluated from. It is more than 1 where the SINR is made of means over blocks.
    /// </summary>
    public int MinimumBlocks => IsClosedForm || (Link == Link.Uplink && Processing == Processing.Central) ? 1 : LeastBlocksForMeans;

    internal Method Definition { get; }

    /// <summary>Whether the SINR follows from the statistics alone, without any block.</summary>
    internal bool IsClosedForm => Link == Link.Downlink && Definition.AddsInAmplitude is not null;

    internal bool IsMaxMin => Power == "max-min";

    /// <summary>Whether the rule may leave power unused.</summary>
    internal bool SavesPower => Power is "max-min" or "fractional";

    /// <summary>The scheme of this name, in any letter case, or null.</summary>
    public static Scheme? Find(string name) => All.FirstOrDefault(scheme => scheme.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <inheritdoc/>
    public override string ToString() => Name;
}
