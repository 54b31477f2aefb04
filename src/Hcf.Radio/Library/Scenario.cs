namespace Hcf.Radio;

/// <summary>The rules for drawing networks. The defaults are the paper's microcell with a quarter of the antennas at the cBS.</summary>
public sealed partial record Scenario
{
    /// <summary>The region's shape.</summary>
    public AreaShape Shape { get; init; } = AreaShape.Disc;

    /// <summary>The disc's radius.</summary>
    public double RadiusM { get; init; } = 500;

    /// <summary>The side of a square cell.</summary>
    public double SideM { get; init; } = 1000;

    /// <summary>How users and access points are spread over a disc.</summary>
    public Placement Placement { get; init; } = Placement.UniformRadius;

    /// <summary>The minimum distance that path loss is computed for.</summary>
    public double MinDistanceM { get; init; } = 1;

    /// <summary>The height of a site above a user, for computing their distance. The models of TR 38.901 use the heights instead.</summary>
    public double HeightGapM { get; init; }

    /// <summary>Fixed sites, in place of <see cref="Antennas"/>, <see cref="CentralAntennas"/> and <see cref="ApAntennas"/>.</summary>
    public IReadOnlyList<GivenSite>? GivenSites { get; init; }

    /// <summary>Fixed positions of the users. Their number must equal <see cref="Users"/>.</summary>
    public IReadOnlyList<Position>? GivenUsers { get; init; }

    /// <summary>All antennas of one cell, M.</summary>
    public int Antennas { get; init; } = 128;

    /// <summary>The antennas at the cBS. With 0 the network is cell-free, and with all antennas it is cellular.</summary>
    public int CentralAntennas { get; init; } = 32;

    /// <summary>The antennas of one access point. They must divide the number of antennas outside the cBS.</summary>
    public int ApAntennas { get; init; } = 4;

    /// <summary>The number of users in each cell of the area, or the number of <see cref="GivenUsers"/>.</summary>
    public int Users { get; init; } = 8;

    /// <summary>Which sites serve a user.</summary>
    public Clustering Clustering
    {
        get => ClusterRules.All.ToEnum<Clustering>(ClusterRule);
        init => ClusterRule = ClusterRules.All.Of(value);
    }

    /// <summary>How much weaker than the strongest site a serving site may be, for <see cref="Clustering.NearBest"/>.</summary>
    public double ClusterMarginDb
    {
        get => Parameters[NearBest.MarginDb];
        init => Parameters = Parameters.With(NearBest.MarginDb, value);
    }

    /// <summary>The path-loss model.</summary>
    public PathLoss PathLoss
    {
        get => PathLossModels.All.ToEnum<PathLoss>(PathLossModel);
        init => PathLossModel = PathLossModels.All.Of(value);
    }

    /// <summary>The carrier frequency, for the Doppler shift and for every path-loss model except <see cref="PathLoss.Umi"/>.</summary>
    public double CarrierMhz { get; init; } = 1900;

    /// <summary>A site's height, for every path-loss model except <see cref="PathLoss.Umi"/>.</summary>
    public double ApHeightM { get; init; } = 15;

    /// <summary>A user's height, for every path-loss model except <see cref="PathLoss.Umi"/>.</summary>
    public double UserHeightM { get; init; } = 1.65;

    /// <summary>The standard deviation of log-normal shadowing under <see cref="PathLoss.Umi"/> and Hata.</summary>
    public double ShadowingDb { get; init; } = 4;

    /// <summary>The distance between two users at which this shadowing has the correlation ½. At 0, it is independent.</summary>
    public double ShadowingDecorrelationM { get; init; }

    /// <summary>How the antennas of an array are correlated.</summary>
    public Correlation Correlation { get; init; } = Correlation.LocalScattering;

    /// <summary>The standard deviation of the angle of arrival.</summary>
    public double AngularSpreadDeg { get; init; } = 30;

    /// <summary>The maximum transmit power of a user.</summary>
    public double UserPowerMw { get; init; } = 200;

    /// <summary>The maximum transmit power of a site, for each of its antennas.</summary>
    public double AntennaPowerMw { get; init; } = 50;

    /// <summary>The bandwidth.</summary>
    public double BandwidthMhz { get; init; } = 5;

    /// <summary>The receivers' noise figure.</summary>
    public double NoiseFigureDb { get; init; } = 9;

    /// <summary>The symbols of one block, τ_c.</summary>
    public int CoherenceBlock { get; init; } = 200;

    /// <summary>The duration of one block, and so of one fronthaul frame.</summary>
    public double CoherenceTimeMs { get; init; } = 2;

    /// <summary>The pilot symbols of one block, τ_p, and so the number of orthogonal pilots.</summary>
    public int PilotLength { get; init; } = 4;

    /// <summary>How users get their pilots.</summary>
    public PilotAssignment PilotAssignment
    {
        get => PilotRules.All.ToEnum<PilotAssignment>(PilotRule);
        init => PilotRule = PilotRules.All.Of(value);
    }

    /// <summary>The uplink's share of a block's data symbols.</summary>
    public double UplinkShare { get; init; } = 0.5;

    /// <summary>The share of a block that counts towards SE.</summary>
    public Prelog Prelog { get; init; } = Prelog.OneWay;

    /// <summary>The position of each access point in every epoch, cell by cell. Null if the access points are dropped.</summary>
    internal IReadOnlyList<Position>? PlacedSites { get; init; }

    // The public enums and model parameters are views of these properties, so a new model needs no public name.
    internal PilotRule PilotRule { get; init; } = PilotRules.All.Of(PilotAssignment.RoundRobin);

    internal ClusterRule ClusterRule { get; init; } = ClusterRules.All.Of(Clustering.None);

    internal ParameterValues Parameters { get; init; }

    internal IReadOnlyList<OwnRule> Rules { get; init; } = [];

    /// <summary>Draws one epoch's network. With one seed and epoch, all scenarios share their users and access point i.</summary>
    /// <exception cref="ArgumentException">The scenario's values do not describe a network.</exception>
    public Network Drop(long seed, long epoch) => NetworkConversion.Draw(ScenarioReader.ReadValid(this), seed, epoch);
}
