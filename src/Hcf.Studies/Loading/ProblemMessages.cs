using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>Explains a <see cref="Problem"/> of a case with the keys and line numbers of its study.</summary>
internal static class ProblemMessages
{
    public static BadInputException Explain(Problem problem, Case @case, SweepPoint point) => problem switch
    {
        PilotsFillBlock => ExplainPilotsFillBlock(@case.Scenario, point),
        UnevenRows(int site) => ExplainUnevenRows(@case, site, point),
        UnsupportedHeights heights => ExplainUnfitHeights(@case, heights, point),
        TooFewBlocks(Scheme scheme, int blocks) => point.Fault(
            $"{scheme} averages over blocks and needs at least {scheme.MinimumBlocks}, but {Keys.Blocks} is {blocks}.",
            Keys.Blocks, Keys.Schemes),
        StreamsWithClusters(Scheme scheme) => point.Fault(
            $"{scheme} needs every site to serve every user, so it cannot use clusters, but {Keys.Clustering} is " +
            $"{ValueText.Toml(@case.Deployment.ClusterRule)}. Set that to \"none\", or leave the scheme out.",
            Keys.Clustering, Keys.Schemes),
        _ => FronthaulMessages.Explain(problem, @case, point) ?? DriftMessages.Explain(problem, @case, point)
            ?? CellMessages.Explain(problem, @case, point),
    };

    /// <summary>Explains rows that do not divide the antennas. The caller puts the name of the key or column before the text.</summary>
    /// <param name="whose">The words after "antennas", such as " of the cBS".</param>
    public static string OfRows(int rows, int antennas, string whose = "")
    {
        int[] divisors = [.. Enumerable.Range(1, antennas).Where(divisor => antennas % divisor == 0)];
        IEnumerable<int> nearest = divisors.Where(each => each < rows).TakeLast(1).Concat(divisors.Where(each => each > rows).Take(1));
        return $"is {rows}, which does not divide the {Wording.Count(antennas, "antenna")}{whose} into equal rows. " +
            $"Try {Wording.Either(nearest.Select(each => $"{each}"))}.";
    }

    private static BadInputException ExplainPilotsFillBlock(Scenario scenario, SweepPoint point)
    {
        bool isDefault = point.Find(Keys.PilotLength) is null;
        return point.Fault(
            $"{Keys.PilotLength} {scenario.PilotLength}{(isDefault ? $", the default with {Keys.Users} {scenario.Users}," : "")} " +
            $"leaves no data symbols in {Keys.CoherenceBlock} {scenario.CoherenceBlock}. " +
            $"Set it to {scenario.CoherenceBlock - 1} or less, or lengthen the block.",
            isDefault ? [Keys.CoherenceBlock, Keys.Users, Keys.UsersFile] : [Keys.PilotLength, Keys.CoherenceBlock]);
    }

    private static BadInputException ExplainUnevenRows(Case @case, int index, SweepPoint point)
    {
        DeployedSite site = @case.Deployment.Sites[index];
        Key rows = site.IsEdge ? Keys.ApRows : Keys.CentralRows;
        string uneven = OfRows(site.Rows, site.Antennas, $" of {NameOf(@case, index)}");
        return @case.Scenario.GivenSites?[site.GivenIndex].Rows is not null
            ? point.Fault($"rows in {@case.SitesFile} {uneven}", Keys.SitesFile)
            : point.Fault($"{rows} {uneven}", rows, site.IsEdge ? Keys.ApAntennas : Keys.Antennas, Keys.CentralShare, Keys.SitesFile);
    }

    private static BadInputException ExplainUnfitHeights(Case @case, UnsupportedHeights problem, SweepPoint point)
    {
        DeployedSite site = @case.Deployment.Sites[problem.Site];
        return point.Fault(
            $"{NameOf(@case, problem.Site)} is {Wording.Length(site.HeightM)} high and a user {Wording.Length(problem.UserM)}, but " +
            $"{ValueText.Toml(site.PathLoss)} needs {problem.Requirement}. Change {ChannelWarnings.HeightSource(@case, problem.Site)} or " +
            $"{(@case.Scenario.UserHeightsM is null ? ChannelKeys.UserHeight.Name : $"height_m in {@case.UsersFile}")}.",
            site.IsEdge ? ChannelKeys.ApHeight : ChannelKeys.CentralHeight, ChannelKeys.ApHeight, ChannelKeys.UserHeight,
            Keys.SitesFile, Keys.UsersFile, ChannelKeys.PathLoss);
    }

    private static string NameOf(Case @case, int site) => @case.Deployment.Sites.AreGiven ? @case.SiteLabel(site)
        : @case.Deployment.Sites[site].IsEdge ? "an access point"
        : $"{(@case.Scenario.Sectors > 1 ? "a sector of " : "")}the cBS of \"{@case.Architecture}\"";
}
