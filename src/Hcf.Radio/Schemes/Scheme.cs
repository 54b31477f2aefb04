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
    private Scheme(Link link, string method, string power)
    {
        (Link, Method, Power) = (link, method, power);
        Name = $"{(link == Link.Uplink ? "uplink" : "downlink")}/{method}/{power}";
    }

    /// <summary>Every scheme that can be evaluated.</summary>
    public static IReadOnlyList<Scheme> All { get; } =
    [
        new(Link.Downlink, "mr-published", "equal"), new(Link.Downlink, "mr-published", "max-min"),
        new(Link.Downlink, "mr", "equal"), new(Link.Downlink, "mr", "max-min"),
        new(Link.Uplink, "mr", "full"), new(Link.Uplink, "mr", "max-min"),
    ];

    /// <summary>The name, as <c>link/method/power</c>.</summary>
    public string Name { get; }

    /// <summary>The direction.</summary>
    public Link Link { get; }

    /// <summary>The method's name.</summary>
    public string Method { get; }

    /// <summary>The power rule's name.</summary>
    public string Power { get; }

    /// <summary>Where the method runs.</summary>
    public Processing Processing => Method.StartsWith("local-", StringComparison.Ordinal) ? Processing.Local : Processing.Central;

    internal bool IsMaxMin => Power == "max-min";

    /// <summary>Whether the rule may leave power unused.</summary>
    internal bool SavesPower => Power is "max-min" or "fractional";

    /// <summary>The scheme of this name, in any letter case, or null.</summary>
    public static Scheme? Find(string name) => All.FirstOrDefault(scheme => scheme.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The fewest blocks that this scheme can be evaluated from.</summary>
    public int MinimumBlocks => Processing == Processing.Local ? 20 : 1;

    /// <inheritdoc/>
    public override string ToString() => Name;
}
