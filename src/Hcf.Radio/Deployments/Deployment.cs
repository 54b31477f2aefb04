namespace Hcf.Radio;

/// <summary>A network as the simulation reads it: its cells, sites and users, with every default and every older rule resolved.</summary>
/// <remarks>The deployment is the same in all epochs. A <see cref="Drop"/> holds what changes between epochs.</remarks>
internal sealed record Deployment
{
    public required IReadOnlyList<Cell> Cells { get; init; }

    public required SiteList Sites { get; init; }

    public required UserList Users { get; init; }

    public required AirInterface AirInterface { get; init; }

    public required ChannelKind Channel { get; init; }

    public required PilotRule PilotRule { get; init; }

    public required ClusterRule ClusterRule { get; init; }

    public Cooperation Cooperation { get; init; }

    /// <summary>The margin of <see cref="Cooperation.Border"/>.</summary>
    public double BorderMarginDb { get; init; }

    public Area Area { get; init; }

    public PropagationSettings Propagation { get; init; } = new();

    /// <summary>The values of the models' parameters.</summary>
    public ParameterValues Parameters { get; init; }

    /// <summary>The own rules, ordered by name. The schemes, the pilot rule and the cluster rule refer to them by name.</summary>
    public IReadOnlyList<OwnRule> Rules { get; init; } = [];

    /// <summary>Whether a site's covariances are stored as whole matrices. A planar array needs this.</summary>
    /// <remarks>For a short row, it is faster than the recursions. A large network does without it, to save memory.</remarks>
    public bool IsDense(int antennas, int rows) =>
        Channel.GridOf(antennas, rows).Rows > 1 || (antennas is >= 3 and <= 8 && (long)Users.Count * Sites.Antennas <= 1 << 17);

    /// <summary>Whether the users' positions are meaningful. With given gains, this requires given positions.</summary>
    public bool HasUserPlaces => Propagation.Links is null || Users.Places is not null;

    /// <summary>Whether the sites' positions are meaningful.</summary>
    public bool HasSitePlaces => Propagation.Links is null || Sites.AreGiven;

    public double UsersPerCell => (double)Users.Count / Cells.Count;

    /// <summary>Whether the cooperation lets every site serve every user.</summary>
    public bool CooperatesFully => Cells.Count == 1 || Cooperation == Cooperation.Full;

    /// <summary>Whether every site always serves every user.</summary>
    public bool ServesEveryone => CooperatesFully && ClusterRule.ServesEveryone;

    public bool UsersMove => Users.TopSpeedKmh > 0;

    /// <summary>Only differences between phases matter, so a single array has no phase errors.</summary>
    public bool HasPhaseErrors => Sites.Count > 1 && Sites.Groups.Any(group => group.Site.PhaseErrorDeg > 0);

    public bool Drifts => UsersMove || HasPhaseErrors;

    /// <summary>The largest Doppler shift of a user with this speed.</summary>
    public double DopplerHz(double speedKmh) => speedKmh / 3.6 * Propagation.CarrierMhz * 1e6 / 3e8;

    /// <summary>Dropped users are numbered cell by cell.</summary>
    public Position PlaceOfUser(long seed, long epoch, int user)
    {
        if (Users.Places is { } given)
        {
            return given[user];
        }

        (int cell, int index) = Math.DivRem(user, (Users.Count + Area.Cells - 1) / Area.Cells);
        return Area.DrawPoint(new(seed, epoch, Purpose.UserPlace, Purpose.KeyInCell(cell, index)), cell);
    }
}

/// <summary>One hub with the sites whose fibres lead to it.</summary>
/// <param name="Hub">Where the fibres end: at the cBS, or at the centre of a cell that has no antennas there.</param>
/// <param name="CentralSite">The index of the cBS's first array among the sites, or null.</param>
internal readonly record struct Cell(Position Hub, int? CentralSite);

/// <summary>The users of all cells, who have one antenna each.</summary>
/// <param name="PowerMw">The maximum transmit power of a user.</param>
internal sealed record UserList(int Count, double PowerMw)
{
    /// <summary>The fixed positions, or null if the users are dropped again in each epoch.</summary>
    public IReadOnlyList<Position>? Places { get; init; }

    /// <summary>The height of a user who has none in <see cref="OwnHeightsM"/>.</summary>
    public double CommonHeightM { get; init; }

    /// <summary>A height or NaN for each user. Null if all have the common height.</summary>
    public IReadOnlyList<double>? OwnHeightsM { get; init; }

    /// <summary>The heights of the lowest and the highest user.</summary>
    public double[] ExtremeHeightsM => OwnHeightsM is null
        ? [CommonHeightM]
        : [Enumerable.Range(0, Count).Min(HeightOf), Enumerable.Range(0, Count).Max(HeightOf)];

    /// <summary>The speed of a user who has none in <see cref="OwnSpeedsKmh"/>.</summary>
    public double CommonSpeedKmh { get; init; }

    /// <summary>A speed or NaN for each user. Null if all have the common speed.</summary>
    public IReadOnlyList<double>? OwnSpeedsKmh { get; init; }

    public double TopSpeedKmh => OwnSpeedsKmh is null ? CommonSpeedKmh : Enumerable.Range(0, Count).Max(SpeedOf);

    public double HeightOf(int user) => OwnHeightsM?[user] is { } own && !double.IsNaN(own) ? own : CommonHeightM;

    public double SpeedOf(int user) => OwnSpeedsKmh?[user] is { } own && !double.IsNaN(own) ? own : CommonSpeedKmh;
}

/// <summary>The band, the noise, and how the τ_c symbols of a block are divided.</summary>
/// <param name="CoherenceBlock">τ_c.</param>
/// <param name="PilotLength">τ_p.</param>
/// <param name="NoiseDbm">The noise power at each antenna and user.</param>
internal sealed record AirInterface(int CoherenceBlock, int PilotLength, double NoiseDbm)
{
    public double BandwidthMhz { get; init; }

    public double CoherenceTimeMs { get; init; }

    public int UplinkSymbols { get; init; }

    public int DownlinkSymbols => CoherenceBlock - PilotLength - UplinkSymbols;

    public Prelog Prelog { get; init; }

    /// <summary>The factor of log₂(1 + SINR) in the uplink.</summary>
    public double UplinkPrelog => Prelog == Prelog.Tdd ? (double)UplinkSymbols / CoherenceBlock : DataShare;

    public double DownlinkPrelog =>
        Prelog switch { Prelog.Tdd => (double)DownlinkSymbols / CoherenceBlock, Prelog.Paper => 1, _ => DataShare };

    private double DataShare => 1 - (double)PilotLength / CoherenceBlock;
}

/// <summary>The inputs of the path-loss models that all sites share.</summary>
internal sealed record PropagationSettings
{
    public double CarrierMhz { get; init; }

    /// <summary>Shorter distances are raised to this value.</summary>
    public double MinDistanceM { get; init; }

    /// <summary>The standard deviation of shadowing under the models that have none of their own.</summary>
    public double ShadowingDb { get; init; }

    /// <summary>The distance between two users at which this shadowing has the correlation ½. At 0, it is independent.</summary>
    public double DecorrelationM { get; init; }

    /// <summary>Replaces the standard deviations of TR 38.901, unless it is null.</summary>
    public double? StandardShadowingDb { get; init; }

    public double IndoorShare { get; init; }

    public WallLoss WallLoss { get; init; }

    /// <summary>Gains from a file, which replace every path-loss model.</summary>
    public GivenLinks? Links { get; init; }
}
