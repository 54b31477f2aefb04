using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>Where a case asks of the model what it cannot give. These follow from the case alone, so a stored run has them too.</summary>
internal static class ModelWarnings
{
    /// <summary>For the uplink under outages, whether those are known beforehand or show in the results.</summary>
    public const string MaxMinUnderOutages =
        "uplink max-min sets the powers anew in each block, from the sites that reach the cBS in it, and holds every user to the " +
        "weakest. With late or lost packets the weakest user's SE can then be lower than at full power. Under \"mean-max-min\" it cannot. "
        + "A user whom no site hears drops out of the balancing, so the mean and the median SE can even rise with the outages.";

    /// <param name="cases">In the order of their numbers.</param>
    public static IEnumerable<string> Of(IReadOnlyList<Case> cases)
    {
        ChannelWarnings channels = new(new PlaceWarnings());
        NoiseWarnings noise = new();
        Func<Case, string?>[] doubts =
        [
            ChannelWarnings.Carrier,
            ChannelWarnings.SiteHeights,
            ChannelWarnings.UserHeights,
            ChannelWarnings.SimpleWalls,
            @case => @case.Scenario.Links is not null ? null
                : PlaceWarnings.Wrapped(@case) ?? PlaceWarnings.Outside(@case) ?? channels.Distances(@case),
            ChannelWarnings.FlatRows,
            ChannelWarnings.LinkAngles,
            ChannelWarnings.UnusedKFactors,
            PlaceWarnings.StrandedHub,
            SitesOnUsers,
            noise.OfLinks,
            @case => WithoutSymbols(@case) is { } lack
                ? $"{lack}. {(@case.Scenario.Prelog == Prelog.Tdd ? "Its SE is 0." : "Its SE is that of a link which has them all.")}"
                : null,
            @case => @case.Fronthaul.Loss > 0 && @case.Deployment.Sites.Edges > 0 && @case.Schemes.Any(BalancesEachBlock)
                ? MaxMinUnderOutages
                : null,
        ];
        (int, Case)[] numbered = [.. cases.Index()];
        return doubts.SelectMany(doubt => CaseWarnings.Of(numbered, each => each, each => doubt(each.Item2)));
    }

    public static bool BalancesEachBlock(Scheme scheme) => scheme is { IsMaxMin: true, AdaptsToEachBlock: true };

    /// <summary>The start of a sentence about the first scheme whose link gets no symbol of a block, or null.</summary>
    public static string? WithoutSymbols(Case @case) =>
        @case.Deployment.Air is var s
        && @case.Schemes.FirstOrDefault(scheme => (scheme.Link == Link.Uplink ? s.UplinkSymbols : s.DownlinkSymbols) == 0) is { } silent
            ? $"{Keys.UplinkShare} {ValueText.Plain(@case.Scenario.UplinkShare)} of "
                + $"{Wording.Count(s.CoherenceBlock - s.PilotLength, "data symbol")} leaves none for {silent} to send"
            : null;

    private static string? SitesOnUsers(Case @case) =>
        @case is { SitePlacement: SitePlacement.KMeans, Scenario: { GivenUsers: { } users, PlacedSites: { } sites } }
        && sites.Any(site => users.Any(user => double.Hypot(site.X - user.X, site.Y - user.Y) < 0.01))
            ? "k-means puts sites on the very users of the file, who are too few to share them. The SE holds for those spots alone."
            : null;
}
