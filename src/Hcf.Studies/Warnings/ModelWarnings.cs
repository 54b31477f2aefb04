using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>Warnings about cases outside the model's limits. They depend only on the case, so they also work for a stored run.</summary>
internal static class ModelWarnings
{
    /// <summary>The warning about uplink max-min with outages. It is given before a run, or when the results show outages.</summary>
    public const string MaxMinUnderOutages =
        "uplink max-min sets the powers in each block from the signals that reach the cBS, so the weakest user limits the SE of all " +
        "users. With late or lost packets, the weakest user's SE can be lower than at full power. \"mean-max-min\" avoids this. "
        + "A user whose signal does not reach the cBS is excluded from max-min, so outages can even raise the mean and the median SE.";

    /// <param name="cases">The cases, in the order of their numbers.</param>
    public static IEnumerable<string> Of(IReadOnlyList<Case> cases)
    {
        ChannelWarnings channels = new(new PlaceWarnings());
        NoiseWarnings noise = new();
        Func<Case, string?>[] checks =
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
            PlaceWarnings.DistantHub,
            PlaceWarnings.SharedPosition,
            @case => MaxMinOverCells(@case.Deployment, @case.Schemes),
            SitesOnUsers,
            noise.OfLinks,
            @case => WithoutSymbols(@case) is { } cause
                ? $"{cause}. {(@case.Scenario.Prelog == Prelog.Tdd ? "Its SE is 0." : "Its SE is computed as if it had all data symbols.")}"
                : null,
            @case => @case.Fronthaul.Loss > 0 && @case.Deployment.Sites.Edges > 0 && @case.Schemes.Any(BalancesEachBlock)
                ? MaxMinUnderOutages
                : null,
        ];
        (int, Case)[] numbered = [.. cases.Index()];
        return checks.SelectMany(check => CaseWarnings.Of(numbered, each => each, each => check(each.Item2)));
    }

    public static bool BalancesEachBlock(Scheme scheme) => scheme is { IsMaxMin: true, AdaptsToEachBlock: true };

    /// <summary>The start of a message about the first scheme whose direction has no data symbols, or null.</summary>
    public static string? WithoutSymbols(Case @case) =>
        @case.Deployment.AirInterface is var air
        && @case.Schemes.FirstOrDefault(scheme => (scheme.Link == Link.Uplink ? air.UplinkSymbols : air.DownlinkSymbols) == 0)
            is { } affected
            ? $"{Keys.UplinkShare} {ValueText.Plain(@case.Scenario.UplinkShare)} of "
                + $"{Wording.Count(air.CoherenceBlock - air.PilotLength, "data symbol")} leaves none for {affected} to send"
            : null;

    /// <summary>The warning about max-min power control with several cells, or null.</summary>
    public static string? MaxMinOverCells(Deployment deployment, IEnumerable<Scheme> schemes) =>
        deployment.Cells.Count > 1 && schemes.Where(scheme => scheme.IsMaxMin).Select(scheme => scheme.Name).ToArray() is [_, ..] names
            ? $"max-min power control spans all cells under {Wording.All(names, most: 4)}, so the weakest user of the whole city limits " +
                "the SE in every cell. The result falls as the city grows. \"fractional\" and \"full\" do not have this effect."
            : null;

    private static string? SitesOnUsers(Case @case) =>
        @case is { SitePlacement: SitePlacement.KMeans, Scenario: { GivenUsers: { } users, PlacedSites: { } sites } }
        && sites.Any(site => users.Any(user => double.Hypot(site.X - user.X, site.Y - user.Y) < 0.01))
            ? "k-means puts sites exactly on users, because the users file has too few users. The SE is valid only for these positions."
            : null;
}
