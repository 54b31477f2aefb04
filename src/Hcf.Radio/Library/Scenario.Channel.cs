namespace Hcf.Radio;

public sealed partial record Scenario
{
    /// <summary>The rows of an access point's array. They must divide its antennas.</summary>
    public int ApRows { get; init; } = 1;

    /// <summary>The same for the cBS.</summary>
    public int CentralRows { get; init; } = 1;

    /// <summary>The law of the cBS, or null for <see cref="PathLoss"/>.</summary>
    public PathLoss? CentralPathLoss
    {
        get => CentralPathLossModel is { } model ? PathLossModels.All.ToEnum<PathLoss>(model) : null;
        init => CentralPathLossModel = value is { } choice ? PathLossModels.All.Of(choice) : null;
    }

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

    internal PathLossModel PathLossModel { get; init; } = PathLossModels.All.Of(PathLoss.Umi);

    internal PathLossModel? CentralPathLossModel { get; init; }
}
