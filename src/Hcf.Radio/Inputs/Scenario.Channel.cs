namespace Hcf.Radio;

/// <summary>How one site is put up.</summary>
/// <param name="TakesHeightGap">Whether <see cref="Scenario.HeightGapM"/>, and not its height, says how far it is above the users.</param>
/// <param name="AzimuthDeg">Null if it faces east.</param>
internal readonly record struct Mounting(
    int Rows, PathLoss Law, double HeightM, bool HasOwnHeight, bool TakesHeightGap, double? AzimuthDeg);

public sealed partial record Scenario
{
    /// <summary>The rows of an access point's array. They must divide its antennas.</summary>
    public int ApRows { get; init; } = 1;

    /// <summary>The same for the cBS.</summary>
    public int CentralRows { get; init; } = 1;

    /// <summary>The law of the cBS, or null for <see cref="PathLoss"/>.</summary>
    public PathLoss? CentralPathLoss { get; init; }

    /// <summary>The height of the cBS, or null for that of the access points.</summary>
    public double? CentralHeightM { get; init; }

    /// <summary>The standard deviation of shadowing under the laws of TR 38.901, or null for the standard's.</summary>
    public double? StandardShadowingDb { get; init; }

    /// <summary>The share of the users who are in a building, under the outdoor laws of TR 38.901.</summary>
    public double IndoorShare { get; init; }

    /// <summary>What their buildings cost them.</summary>
    public WallLoss WallLoss { get; init; } = WallLoss.Mixed;

    /// <summary>Whether a link in sight has a part that does not fade.</summary>
    public Fading Fading { get; init; } = Fading.Rayleigh;

    /// <summary>The standard deviation of the elevation of arrival, or null to take every elevation as 0.</summary>
    public double? ElevationSpreadDeg { get; init; }

    /// <summary>One for each of <see cref="GivenUsers"/>, and NaN for one who has <see cref="UserHeightM"/>.</summary>
    internal IReadOnlyList<double>? UserHeightsM { get; init; }

    /// <summary>Gains in place of any law.</summary>
    internal GivenLinks? Links { get; init; }

    /// <summary>Those that some site has.</summary>
    internal IEnumerable<PathLoss> Laws => new[] { (Has: HasCentralSite, IsCentral: true), (Has: EdgeSites > 0, IsCentral: false) }
        .Where(kind => kind.Has && Links is null).Select(kind => LawOf(kind.IsCentral)).Distinct();

    internal bool HasStandardLaw => Laws.Any(IsStandard);

    /// <summary>Whether some link may have a K-factor, were the fading Rician.</summary>
    internal bool KnowsSight => Links?.HasKFactors ?? HasStandardLaw;

    internal ChannelKind Channel => new(SpreadDeg, ElevationSpreadDeg, Fading == Fading.Rician && KnowsSight);

    /// <summary>In the order of <see cref="Arrays"/>.</summary>
    internal IEnumerable<Mounting> Mountings => GivenSites?.Select(site => Mount(site.IsCentral, site))
        ?? Enumerable.Repeat(Mount(true), HasCentralSite ? 1 : 0).Concat(Enumerable.Repeat(Mount(false), EdgeSites));

    /// <summary>The same with their antennas, and sites that are alike as one.</summary>
    internal IEnumerable<(int Count, int Antennas, bool IsCentral, Mounting Mounting)> SiteKinds =>
        GivenSites?.Select(site => (1, site.Antennas, site.IsCentral, Mount(site.IsCentral, site)))
        ?? new[] { (HasCentralSite ? 1 : 0, CentralAntennas, true, Mount(true)), (EdgeSites, ApAntennas, false, Mount(false)) }
            .Where(kind => kind.Item1 > 0);

    /// <summary>Of the lowest and the highest user.</summary>
    internal (double Least, double Most) UserHeightRangeM => UserHeightsM is null
        ? (UserHeightM, UserHeightM)
        : (Enumerable.Range(0, Users).Min(HeightOfUser), Enumerable.Range(0, Users).Max(HeightOfUser));

    internal static bool IsStandard(PathLoss law) => law is not (PathLoss.Umi or PathLoss.CostHata);

    internal double HeightOfUser(int user) => UserHeightsM?[user] is { } own && !double.IsNaN(own) ? own : UserHeightM;

    internal PathLoss LawOf(bool isCentral) => (isCentral ? CentralPathLoss : null) ?? PathLoss;

    private Mounting Mount(bool isCentral, GivenSite? given = null)
    {
        double? ownHeight = given?.HeightM ?? (isCentral ? CentralHeightM : null);
        bool takesGap = ownHeight is null && Links is null && !IsStandard(LawOf(isCentral));
        int rows = given?.Rows ?? (isCentral ? CentralRows : ApRows);
        return new(rows, LawOf(isCentral), ownHeight ?? ApHeightM, ownHeight is not null, takesGap, given?.AzimuthDeg);
    }
}
