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

    /// <summary>Along the fronthaul: each eAP merges its samples with what its children send, into at most a stream per user.</summary>
    Streams,
}

/// <summary>A link, a combining or precoding method and a power rule, named as <c>downlink/mr/max-min</c>.</summary>
public sealed class Scheme
{
    /// <summary>A variance from fewer blocks than this is too uncertain to divide by.</summary>
    private const int LeastBlocksForMeans = 10;

    private Scheme(Link link, Method method, PowerRule rule)
    {
        Link = link;
        Rule = rule;
        bool followsPowers = method.NewCombiner is not null || method.Processing == Processing.Streams;
        Definition = link == Link.Uplink && rule.FormsVectors && followsPowers ? method with { FormedWith = rule } : method;
        Name = $"{(link == Link.Uplink ? "uplink" : "downlink")}/{method.Name}/{rule.Name}";
    }

    /// <summary>Every scheme that any network can have. <see cref="Find"/> also knows those of streams, which take no clusters.</summary>
    public static IReadOnlyList<Scheme> All => field ??= [.. Known.Where(scheme => !scheme.UsesStreams)];

    internal static IReadOnlyList<Scheme> Known { get; } =
    [
        .. Radio.Method.All.Entries.SelectMany(method => method.Links.SelectMany(link =>
            PowerRule.All.Entries.Where(rule => method.Takes(link, rule)).Select(rule => new Scheme(link, method, rule)))),
    ];

    /// <summary>The name, as <c>link/method/power</c>.</summary>
    public string Name { get; }

    /// <summary>The direction.</summary>
    public Link Link { get; }

    /// <summary>The method's name.</summary>
    public string Method => Definition.Name;

    /// <summary>The power rule's name.</summary>
    public string Power => Rule.Name;

    /// <summary>Where the method runs.</summary>
    public Processing Processing => Definition.Processing;

    /// <summary>
    /// The fewest blocks that this scheme can be evaluated from. It is more than 1 where the SINR is made of means over blocks.
    /// </summary>
    public int MinimumBlocks => IsClosedForm || AdaptsToEachBlock ? 1 : LeastBlocksForMeans;

    internal Method Definition { get; }

    internal PowerRule Rule { get; }

    /// <summary>Whether each block has its own SINR, and its own powers if a solver sets them.</summary>
    internal bool AdaptsToEachBlock => Link == Link.Uplink && Processing != Processing.Local && !Rule.SpansBlocks;

    /// <summary>Whether the SINR follows from the statistics alone, without any block.</summary>
    internal bool IsClosedForm => Link == Link.Downlink && Definition.AddsInAmplitude is not null;

    /// <summary>Whether its rule gives all users who are reached one SE.</summary>
    internal bool IsMaxMin => Rule.Goal == Goal.Weakest;

    /// <summary>Whether its rule has a gap or a residual to report.</summary>
    internal bool IsSolved => Rule.Goal != Goal.None;

    /// <summary>Whether it sends at the very powers that the best combiner is formed with, whose solve then gives the SINRs.</summary>
    internal bool HasBestSinr => Definition.IsBestCombiner && !IsSolved && Rule == (Definition.FormedWith ?? PowerRule.Full);

    internal bool UsesStreams => Processing == Processing.Streams;

    internal bool SavesPower => Rule.SavesPower;

    /// <summary>The scheme of this name, in any letter case, or null.</summary>
    public static Scheme? Find(string name) =>
        Known.FirstOrDefault(scheme => scheme.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal UplinkPower NewUplinkPower(NetworkShape shape) => new(Rule.Uplink!(shape), shape);
}
