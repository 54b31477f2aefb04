using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>Where a case asks of the model what it cannot give. These follow from the case alone, so a stored run has them too.</summary>
internal static class ModelWarnings
{
    /// <summary>For the uplink under outages, whether those are known beforehand or show in the results.</summary>
    public const string MaxMinUnderOutages =
        "uplink max-min sets the powers anew in each block, from the sites that reach the cBS in it, and holds every user to the " +
        "weakest. With late or lost packets the weakest user's SE can then be lower than at full power. Under \"mean-max-min\" it cannot.";

    private const string Extrapolated = "The path loss is extrapolated.";

    /// <param name="cases">In the order of their numbers.</param>
    public static IEnumerable<string> Of(IReadOnlyList<Case> cases)
    {
        PlaceDoubts places = new();
        Func<Case, string?>[] doubts =
        [
            @case => OutsideHata(@case, Keys.Carrier, 1500, 2000, "MHz"),

            // COST 231 states 30 m. The paper, like the cell-free literature since its start, uses the law down to 15 m.
            @case => OutsideHata(@case, Keys.ApHeight, 15, 200, "m"),
            @case => OutsideHata(@case, Keys.UserHeight, 1, 10, "m"),
            @case => PlaceDoubts.Wrapped(@case) ?? PlaceDoubts.Outside(@case) ?? BeyondLaw(@case, places),
            PlaceDoubts.StrandedHub,
            SitesOnUsers,
            @case => @case.Fronthaul.Loss > 0 && @case.Scenario.EdgeSites > 0 && @case.Schemes.Any(BalancesEachBlock)
                ? MaxMinUnderOutages
                : null,
        ];
        (int, Case)[] numbered = [.. cases.Index()];
        return doubts.SelectMany(doubt => CaseWarnings.Of(numbered, each => each, each => doubt(each.Item2)));
    }

    public static bool BalancesEachBlock(Scheme scheme) => scheme is { IsMaxMin: true, AdaptsToEachBlock: true };

    private static string? SitesOnUsers(Case @case) =>
        @case is { SitePlacement: SitePlacement.KMeans, Scenario: { GivenUsers: { } users, PlacedSites: { } sites } }
        && sites.Any(site => users.Any(user => double.Hypot(site.X - user.X, site.Y - user.Y) < 0.01))
            ? "k-means puts sites on the very users of the file, who are too few to share them. The SE holds for those spots alone."
            : null;

    private static string? OutsideHata(Case @case, Key key, double least, double most, string unit) =>
        Idle.UnlessHata(@case) is null && @case.NumberOf(key.Name) is { } value && (value < least || value > most)
            ? $"{key} is {ValueText.Plain(value)}, and \"cost-hata\" holds from {least} to {most} {unit}. {Extrapolated}"
            : null;

    private static string? BeyondLaw(Case @case, PlaceDoubts places)
    {
        double longestM = @case.Scenario.PathLoss == PathLoss.CostHata ? 20_000 : 2000;
        (double distance, string what) = places.Loneliest(@case);
        return distance > longestM
            ? $"{what}, and {ValueText.Toml(@case.Scenario.PathLoss)} holds up to {Wording.Length(longestM)}. {Extrapolated}"
            : null;
    }
}
