namespace Hcf.Radio;

/// <summary>Resolves a <see cref="Scenario"/> into a <see cref="Deployment"/>.</summary>
/// <remarks>
/// The rules that keep the samples of older studies are all here. The cBS has the random key 0 and access point i has the key i + 1,
/// in every architecture. A site without a height of its own takes <see cref="Scenario.HeightGapM"/>, unless its gains are given or
/// follow TR 38.901.
/// </remarks>
internal static class ScenarioReader
{
    /// <exception cref="ArgumentException">The scenario's values do not describe a network.</exception>
    public static Deployment ReadValid(Scenario scenario)
    {
        Problem.ThrowFirst(ValueChecks.Of(scenario));
        Deployment deployment = Read(scenario);
        Problem.ThrowFirst(ValueChecks.Of(deployment.Sites).Concat(Validation.Of(deployment)));
        return deployment;
    }

    /// <summary>Resolves a scenario whose individual values are in range. They may still contradict each other.</summary>
    public static Deployment Read(Scenario scenario)
    {
        SiteList sites = scenario.GivenSites is { } given ? GivenSites(scenario, given) : DroppedSites(scenario);
        bool hasKFactors = scenario.Links?.HasKFactors ?? sites.HaveStandardModel;
        int dataSymbols = scenario.CoherenceBlock - scenario.PilotLength;
        double noiseDbm = -174 + 10 * Math.Log10(scenario.BandwidthMhz * 1e6) + scenario.NoiseFigureDb;
        return new()
        {
            Cells = [OneCell(sites)],
            Sites = sites,
            Users = new(scenario.Users, scenario.UserPowerMw)
            {
                Places = scenario.GivenUsers,
                CommonHeightM = scenario.UserHeightM,
                OwnHeightsM = scenario.UserHeightsM,
            },
            Area = new(scenario.Shape, scenario.RadiusM, scenario.SideM, scenario.Placement),
            AirInterface = new(scenario.CoherenceBlock, scenario.PilotLength, noiseDbm)
            {
                BandwidthMhz = scenario.BandwidthMhz,
                CoherenceTimeMs = scenario.CoherenceTimeMs,
                UplinkSymbols = (int)Math.Round(scenario.UplinkShare * dataSymbols, MidpointRounding.AwayFromZero),
                Prelog = scenario.Prelog,
            },
            Channel = new(
                scenario.Correlation == Correlation.None ? null : scenario.AngularSpreadDeg,
                scenario.ElevationSpreadDeg,
                IsRician: scenario.Fading == Fading.Rician && hasKFactors),
            Propagation = new()
            {
                CarrierMhz = scenario.CarrierMhz,
                MinDistanceM = scenario.MinDistanceM,
                ShadowingDb = scenario.ShadowingDb,
                DecorrelationM = scenario.ShadowingDecorrelationM,
                StandardShadowingDb = scenario.StandardShadowingDb,
                IndoorShare = scenario.IndoorShare,
                WallLoss = scenario.WallLoss,
                Links = scenario.Links,
            },
            PilotRule = scenario.PilotRule,
            ClusterRule = scenario.ClusterRule,
            Parameters = scenario.Parameters,
            Rules = scenario.Rules,
        };
    }

    /// <summary>The cell of all sites. Its hub is the cBS, or the origin if there is none.</summary>
    public static Cell OneCell(SiteList sites) =>
        sites.Groups.Where(each => !each.Site.IsEdge).Select(each => new Cell(each.Site.Place ?? default, each.First)).FirstOrDefault();

    /// <summary>The random key of a site in a list with at most one cBS.</summary>
    /// <param name="central">The index of the cBS, or −1.</param>
    public static int RandomKey(int site, int central) => site == central ? 0 : central >= 0 && site > central ? site : site + 1;

    private static SiteList GivenSites(Scenario scenario, IReadOnlyList<GivenSite> given)
    {
        int central = given.Index().FirstOrDefault(each => each.Item.IsCentral, (-1, null!)).Index;
        return new(Enumerable.Repeat(1, given.Count), s => Resolve(scenario, given[s], RandomKey(s, central))) { AreGiven = true };
    }

    private static SiteList DroppedSites(Scenario scenario)
    {
        DeployedSite Make(int antennas, bool isCentral) =>
            Resolve(scenario, new(default, antennas, antennas * scenario.AntennaPowerMw, isCentral), randomKey: 0);
        DeployedSite cbs = Make(scenario.CentralAntennas, isCentral: true), eap = Make(scenario.ApAntennas, isCentral: false);
        int centrals = scenario.CentralAntennas > 0 ? 1 : 0;
        return new(
            [centrals, (scenario.Antennas - scenario.CentralAntennas) / scenario.ApAntennas],
            s => s < centrals ? cbs : eap with { RandomKey = RandomKey(s, centrals - 1), Place = scenario.PlacedSites?[s - centrals] });
    }

    private static DeployedSite Resolve(Scenario scenario, GivenSite site, int randomKey)
    {
        PathLossModel model = (site.IsCentral ? scenario.CentralPathLossModel : null) ?? scenario.PathLossModel;
        double? ownHeightM = site.HeightM ?? (site.IsCentral ? scenario.CentralHeightM : null);
        int rows = site.Rows ?? (site.IsCentral ? scenario.CentralRows : scenario.ApRows);
        return new(site.IsCentral ? SiteRole.Central : SiteRole.Edge, Cell: 0, randomKey, site.Antennas, rows, site.PowerMw)
        {
            Place = site.Position,
            HeightM = ownHeightM ?? scenario.ApHeightM,
            HasOwnHeight = ownHeightM is not null,
            HeightGapM = ownHeightM is null && scenario.Links is null && !model.IsStandard ? scenario.HeightGapM : null,
            AzimuthDeg = site.AzimuthDeg,
            Parent = site.Parent,
            PathLoss = scenario.Links is null ? model : null,
        };
    }
}
