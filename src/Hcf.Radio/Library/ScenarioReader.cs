namespace Hcf.Radio;

/// <summary>Resolves a <see cref="Scenario"/> into a <see cref="Deployment"/>.</summary>
/// <remarks>
/// The rules that keep the samples of older studies are all here. In one cell without sectors, the cBS has the random key 0 and access
/// point i has the key i + 1, in every architecture. A site without a height of its own takes <see cref="Scenario.HeightGapM"/>, unless
/// its gains are given or follow TR 38.901.
/// </remarks>
internal static class ScenarioReader
{
    /// <exception cref="ArgumentException">The scenario's values do not describe a network.</exception>
    public static Deployment ReadValid(Scenario scenario)
    {
        Problem.ThrowFirst(ValueChecks.Of(scenario));
        scenario = scenario with { GivenSites = scenario.GivenSites?.ToArray() };
        Problem.ThrowFirst(CellChecks.Of(scenario));
        Deployment deployment = Read(scenario);
        Problem.ThrowFirst(ValueChecks.Of(deployment.Sites).Concat(Validation.Of(deployment)));
        return deployment;
    }

    /// <summary>Resolves a scenario whose individual values are in range. They may still contradict each other.</summary>
    public static Deployment Read(Scenario scenario)
    {
        Area area = new(scenario.Shape, scenario.RadiusM, scenario.SideM, scenario.Placement)
        {
            Cells = scenario.Cells,
            SpacingM = scenario.SpacingM,
        };
        (SiteList sites, Cell[] cells) = scenario.GivenSites is { } given ? GivenSites(scenario, given) : DroppedSites(scenario, area);

        // Given sites do not wrap around, except that the sites of one cell in one square always did.
        bool wraps = scenario.GivenSites is null
            ? area.Shape != AreaShape.Disc
            : area is { Shape: AreaShape.Square, Cells: 1 } && cells.Length == 1;
        bool hasKFactors = scenario.Links?.HasKFactors ?? sites.HaveStandardModel;
        int dataSymbols = scenario.CoherenceBlock - scenario.PilotLength;
        double noiseDbm = -174 + 10 * Math.Log10(scenario.BandwidthMhz * 1e6) + scenario.NoiseFigureDb;
        return new()
        {
            Cells = cells,
            Sites = sites,
            Users = new(checked((int)scenario.AllUsers), scenario.UserPowerMw)
            {
                Places = scenario.GivenUsers,
                CommonHeightM = scenario.UserHeightM,
                OwnHeightsM = scenario.UserHeightsM,
                CommonSpeedKmh = scenario.SpeedKmh,
                OwnSpeedsKmh = scenario.UserSpeedsKmh,
            },
            Area = area with { WrapsAround = wraps },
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
            Cooperation = scenario.Cooperation,
            BorderMarginDb = scenario.BorderMarginDb,
            Parameters = scenario.Parameters,
            Rules = scenario.Rules,
        };
    }

    /// <summary>The random key of a site in a list. It follows from the order alone, so a network file gives the same keys.</summary>
    /// <param name="central">The index of the first array of a cBS, or −1.</param>
    public static int RandomKey(int site, int central) => site == central ? 0 : central >= 0 && site > central ? site : site + 1;

    private static (SiteList, Cell[]) GivenSites(Scenario scenario, IReadOnlyList<GivenSite> given)
    {
        var layout = GivenLayout.Of(scenario, given);
        DeployedSite SiteAt(int s)
        {
            int row = layout.Rows[s];
            return InSector(Resolve(scenario, given[row]), s - layout.FirstSites[row], layout.Sectors[row]) with
            {
                Cell = layout.CellOfRow[row],
                RandomKey = RandomKey(s, layout.Cells[0].CentralSite ?? -1),
                MastKey = RandomKey(layout.Masts[row], layout.FirstCentral),
                GivenIndex = row,
                Parent = given[row].Parent is { } parent && (uint)parent < given.Count ? layout.FirstSites[parent]
                    : given[row].Parent is null ? null
                    : -1,
            };
        }

        return (new(Enumerable.Repeat(1, layout.Rows.Length), SiteAt) { AreGiven = true, Masts = layout.MastCount }, layout.Cells);
    }

    /// <summary>The arrays of all cBSs come first, and then the eAPs. Both are numbered cell by cell.</summary>
    private static (SiteList, Cell[]) DroppedSites(Scenario scenario, Area area)
    {
        DeployedSite Make(int antennas, bool isCentral) =>
            Resolve(scenario, new(default, antennas, antennas * scenario.AntennaPowerMw, isCentral));
        DeployedSite cbs = Make(scenario.CentralAntennas, isCentral: true), eap = Make(scenario.ApAntennas, isCentral: false);
        int sectors = scenario.CentralAntennas > 0 ? scenario.Sectors : 0, centrals = area.Cells * sectors;
        int edgesOfCell = (scenario.Antennas - scenario.CentralAntennas) / scenario.ApAntennas, edges = area.Cells * edgesOfCell;
        DeployedSite SiteAt(int s)
        {
            (int cell, int index) = s < centrals ? Math.DivRem(s, sectors) : Math.DivRem(s - centrals, edgesOfCell);
            DeployedSite site = s < centrals
                ? InSector(cbs, index, sectors) with { Place = area.CentreOf(cell) }
                : eap with { Place = scenario.PlacedSites?[s - centrals], FacesAtRandom = eap.IsDirectional };
            return site with
            {
                Cell = cell,
                RandomKey = RandomKey(s, centrals > 0 ? 0 : -1),
                MastKey = Purpose.KeyInCell(cell, site.IsEdge ? index + 1 : 0),
            };
        }

        return (
            new([centrals, edges], SiteAt) { Masts = edges + (centrals > 0 ? area.Cells : 0) },
            [.. Enumerable.Range(0, area.Cells).Select(cell => new Cell(area.CentreOf(cell), sectors > 0 ? cell * sectors : null))]);
    }

    /// <summary>One array of a site. The first faces the site's azimuth, and the others follow anticlockwise.</summary>
    private static DeployedSite InSector(DeployedSite site, int sector, int sectors) => sectors == 1 ? site : site with
    {
        Sector = sector,
        Antennas = site.Antennas / sectors,
        PowerMw = site.PowerMw / sectors,
        AzimuthDeg = (site.AzimuthDeg ?? 90) - 360.0 * sector / sectors,
    };

    private static DeployedSite Resolve(Scenario scenario, GivenSite site)
    {
        PathLossModel model = (site.IsCentral ? scenario.CentralPathLossModel : null) ?? scenario.PathLossModel;
        double? ownHeightM = site.HeightM ?? (site.IsCentral ? scenario.CentralHeightM : null);
        int rows = site.Rows ?? (site.IsCentral ? scenario.CentralRows : scenario.ApRows);
        return new(site.IsCentral ? SiteRole.Central : SiteRole.Edge, Cell: 0, RandomKey: 0, site.Antennas, rows, site.PowerMw)
        {
            Place = site.Position,
            HeightM = ownHeightM ?? scenario.ApHeightM,
            HasOwnHeight = ownHeightM is not null,
            HeightGapM = ownHeightM is null && scenario.Links is null && !model.IsStandard ? scenario.HeightGapM : null,
            AzimuthDeg = site.AzimuthDeg,
            TiltDeg = site.TiltDeg ?? (site.IsCentral ? scenario.CentralTiltDeg : scenario.ApTiltDeg),
            IsDirectional = scenario.Links is null && scenario.PatternOf(site) == AntennaPattern.Sector,
            PathLoss = scenario.Links is null ? model : null,
            PhaseErrorDeg = (site.IsCentral ? scenario.CentralPhaseErrorDeg : null) ?? scenario.PhaseErrorDeg,
            LinkGbps = site.LinkGbps,
            Unavailability = site.Unavailability,
        };
    }
}
