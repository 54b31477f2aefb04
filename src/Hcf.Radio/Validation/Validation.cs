namespace Hcf.Radio;

/// <summary>The conditions between the values of a deployment and its schemes. The kernels rely on all of them.</summary>
internal static class Validation
{
    public static IEnumerable<Problem> Of(Deployment deployment) =>
        [.. OfBlock(deployment.AirInterface.CoherenceBlock, deployment.AirInterface.PilotLength), .. OfSites(deployment),
            .. OfWiring(deployment.Sites)];

    public static IEnumerable<Problem> OfBlock(int coherenceBlock, int pilotLength) =>
        new PilotsFillBlock().If(pilotLength >= coherenceBlock);

    public static IEnumerable<Problem> Of(EpochSettings settings)
    {
        Scheme? streams = settings.Schemes.FirstOrDefault(scheme => scheme.UsesStreams);
        return
        [
            .. new Problem("There is no scheme to compute.").If(settings.Schemes.Count == 0),
            .. Problem.OfRanges(("The max-min gap", settings.MaxMinGap, Ranges.MaxMinGap)),
            .. Problem.OfRanges(("StreamBits", settings.StreamBits, Ranges.StreamBits)),
            .. settings.Schemes.Where(scheme => settings.Blocks < scheme.MinimumBlocks)
                .Select(scheme => new TooFewBlocks(scheme, settings.Blocks)),
            .. streams is null ? [] : new StreamsWithCells(streams).If(settings.Deployment.Cells.Count > 1),
            .. streams is null ? [] : new StreamsWithClusters(streams).If(!settings.Deployment.ServesEveryone),
            .. DriftValidation.Of(settings),
        ];
    }

    private static IEnumerable<Problem> OfSites(Deployment deployment)
    {
        double[] userHeightsM = deployment.Users.ExtremeHeightsM;
        foreach ((int index, _, DeployedSite site) in deployment.Sites.Groups)
        {
            if (site.Antennas % site.Rows != 0)
            {
                yield return new UnevenRows(index);
            }

            foreach (double userM in userHeightsM)
            {
                if (site.PathLoss?.UnmetRequirement(site.HeightM, userM) is { } requirement)
                {
                    yield return new UnsupportedHeights(index, userM, requirement);
                }
            }
        }
    }

    private static IEnumerable<Problem> OfWiring(SiteList sites)
    {
        SiteGroup[] wired = [.. sites.Groups.Where(group => group.Site.Parent is not null)];
        int[] wrong =
            [.. wired.Where(each => !each.Site.IsEdge || (uint)each.Site.Parent!.Value >= sites.Count).Select(each => each.First)];
        return wrong.Length > 0 ? [new WrongParent(wrong[0])]
            : wired.Where(each => sites[each.Site.Parent!.Value].Cell != each.Site.Cell).ToArray() is [var foreign, ..]
                ? [new ParentInOtherCell(foreign.First)]
            : wired.Length > 0 && sites.GivenTree().Cycle is { } cycle ? [new ParentCycle(cycle)]
            : [];
    }
}
