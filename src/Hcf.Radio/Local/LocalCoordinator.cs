namespace Hcf.Radio;

/// <summary>The cBS's part in local methods: it collects the sites' moments over an epoch, and computes the schemes from them.</summary>
internal sealed class LocalCoordinator(NetworkShape shape, IReadOnlyList<Outcome> outcomes, Impairment impairment, double gap)
{
    private readonly Method[] _methods = LocalProcessor.MethodsOf(outcomes.Select(outcome => outcome.Scheme), shape);
    private readonly SiteMoments[]?[] _moments = new SiteMoments[shape.Sites.Length][];
    private readonly (LocalUplink? Uplink, LocalDownlink? Downlink)[] _schemes =
    [
        .. outcomes.Select(outcome => outcome.Scheme.Link == Link.Uplink
            ? (new LocalUplink(shape, outcome), (LocalDownlink?)null)
            : ((LocalUplink?)null, new LocalDownlink(shape, outcome))),
    ];

    public void Begin() => Array.Clear(_moments);

    /// <param name="moments">The result of <see cref="LocalProcessor.Measure"/> at the site. The coordinator keeps and modifies it.</param>
    public void Add(int site, SiteMoments[] moments)
    {
        SiteMoments[]? before = _moments[site];
        _moments[site] = before ?? moments;
        for (int method = 0; before is not null && method < moments.Length; method++)
        {
            before[method].Add(moments[method]);
        }
    }

    public void Finish(Drop drop)
    {
        foreach ((Outcome outcome, (LocalUplink? uplink, LocalDownlink? downlink)) in outcomes.Zip(_schemes))
        {
            int method = Array.IndexOf(_methods, outcome.Scheme.MethodFor(shape.UsersMove));
            SiteMoments[] moments = [.. _moments.Select(site => site![method])];
            uplink?.Evaluate(drop, impairment, moments, gap);
            downlink?.Evaluate(drop, impairment, moments, gap);
        }
    }
}
