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

/// <summary>A direction, a combining or precoding method and a power rule, named as <c>downlink/mr/max-min</c>.</summary>
public sealed class Scheme
{
    /// <summary>A variance from fewer blocks than this is too uncertain to divide by.</summary>
    private const int MinBlocksForMeans = 10;

    private Scheme(Link direction, Method method, PowerRule rule)
    {
        Link = direction;
        Rule = rule;
        bool followsPowers = method.NewCombiner is not null || method.Processing == Processing.Streams;
        Definition = direction == Link.Uplink && rule.FormsVectors && followsPowers ? method with { FormedWith = rule } : method;
        Name = $"{(direction == Link.Uplink ? "uplink" : "downlink")}/{method.Name}/{rule.Name}";
    }

    internal static IReadOnlyList<Scheme> Known { get; } = [.. Combine(Radio.Method.All.Entries, PowerRule.All.Entries)];

    /// <summary>The schemes that work in every network. <see cref="Find"/> also knows stream schemes, which allow no clusters.</summary>
    public static IReadOnlyList<Scheme> All { get; } = [.. Known.Where(scheme => !scheme.UsesStreams)];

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

    /// <summary>The minimum number of blocks for this scheme. It is more than 1 if the SINR uses means over blocks.</summary>
    public int MinimumBlocks => IsClosedForm || AdaptsToEachBlock ? 1 : MinBlocksForMeans;

    internal Method Definition { get; }

    internal PowerRule Rule { get; }

    /// <summary>Whether each block has its own SINR, and its own powers if a solver sets them.</summary>
    internal bool AdaptsToEachBlock => Link == Link.Uplink && Processing != Processing.Local && !Rule.SpansBlocks;

    /// <summary>Whether the SINR follows from the statistics alone, without any block.</summary>
    internal bool IsClosedForm => Link == Link.Downlink && Definition.AddsInAmplitude is not null;

    /// <summary>Whether the rule gives the same SE to all users who have a signal.</summary>
    internal bool IsMaxMin => Rule.Goal == Goal.Weakest;

    /// <summary>Whether the rule has a gap or a residual to report.</summary>
    internal bool IsSolved => Rule.Goal != Goal.None;

    /// <summary>Whether the optimal combiner meets the powers and channels that it is made for. Its solve then gives the SINRs.</summary>
    internal bool HasBestSinr(bool usersMove) =>
        !usersMove && Definition.IsBestCombiner && !IsSolved && Rule == (Definition.FormedWith ?? PowerRule.Full);

    internal bool UsesStreams => Processing == Processing.Streams;

    internal bool SavesPower => Rule.SavesPower;

    /// <summary>Whether the data waits for the round trip. Uplink samples can be stored, and local precoders need no link.</summary>
    internal bool IsDelayed => Link == Link.Downlink && Processing == Processing.Central;

    /// <summary>The names of the own rules that the scheme uses, with what each decides.</summary>
    internal IEnumerable<(string Rule, RuleUse Use)> OwnRules
    {
        get
        {
            if (Definition.IsOwn)
            {
                yield return (Method, RuleUse.Vectors);
            }

            if (Rule.IsOwn)
            {
                RuleUse downlink = Definition.HasSitePowers ? RuleUse.SitePower : RuleUse.UserPower;
                yield return (Power, Link == Link.Uplink ? RuleUse.UplinkPower : downlink);
            }
        }
    }

    /// <summary>The scheme of this name, in any letter case, or null.</summary>
    public static Scheme? Find(string name) =>
        Known.FirstOrDefault(scheme => scheme.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>Schemes are equal if their names are equal.</summary>
    public override bool Equals(object? obj) => obj is Scheme other && other.Name == Name;

    /// <inheritdoc/>
    public override int GetHashCode() => Name.GetHashCode(StringComparison.Ordinal);

    /// <summary>All schemes that these methods and power rules give.</summary>
    internal static IEnumerable<Scheme> Combine(IEnumerable<Method> methods, IReadOnlyList<PowerRule> rules) =>
        methods.SelectMany(method => method.Directions.SelectMany(direction =>
            rules.Where(rule => method.Supports(direction, rule)).Select(rule => new Scheme(direction, method, rule))));

    /// <summary>The method that forms the vectors. Only the uplink allows for ageing, because it would lower the downlink's SE.</summary>
    internal Method MethodFor(bool usersMove) =>
        usersMove && Link == Link.Uplink && Definition.UsesErrors ? Definition with { IsAged = true } : Definition;

    internal UplinkPower NewUplinkPower(NetworkShape shape) => new(Rule.Uplink!(shape), shape);
}
