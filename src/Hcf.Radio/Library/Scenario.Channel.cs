namespace Hcf.Radio;

public sealed partial record Scenario
{
    /// <summary>The rows of an access point's array. They must divide its antennas.</summary>
    public int ApRows { get; init; } = 1;

    /// <summary>The rows of the cBS's array. They must divide its antennas.</summary>
    public int CentralRows { get; init; } = 1;

    /// <summary>The path-loss model of the cBS, or null to use <see cref="PathLoss"/>.</summary>
    public PathLoss? CentralPathLoss
    {
        get => CentralPathLossModel is { } model ? PathLossModels.All.ToEnum<PathLoss>(model) : null;
        init => CentralPathLossModel = value is { } choice ? PathLossModels.All.Of(choice) : null;
    }

    /// <summary>The height of the cBS, or null for that of the access points.</summary>
    public double? CentralHeightM { get; init; }

    /// <summary>The standard deviation of shadowing under the models of TR 38.901, or null for the standard's values.</summary>
    public double? StandardShadowingDb { get; init; }

    /// <summary>The share of the users who are in a building, under the outdoor models of TR 38.901.</summary>
    public double IndoorShare { get; init; }

    /// <summary>The model of the building penetration loss for indoor users.</summary>
    public WallLoss WallLoss { get; init; } = WallLoss.Mixed;

    /// <summary>The fading model. Under Rician fading, a LOS link has a component that does not fade.</summary>
    public Fading Fading { get; init; } = Fading.Rayleigh;

    /// <summary>The standard deviation of the elevation of arrival, or null to take every elevation as 0.</summary>
    public double? ElevationSpreadDeg { get; init; }

    /// <summary>The speed of every user. It makes the channels age after the pilots.</summary>
    public double SpeedKmh { get; init; }

    /// <summary>The standard deviation of the unknown phase with which a site sends each downlink block.</summary>
    public double PhaseErrorDeg { get; init; }

    /// <summary>The phase error of the cBS's arrays, or null to use <see cref="PhaseErrorDeg"/>.</summary>
    public double? CentralPhaseErrorDeg { get; init; }

    /// <summary>A speed for each of the <see cref="GivenUsers"/>, or NaN for a user who has <see cref="SpeedKmh"/>.</summary>
    internal IReadOnlyList<double>? UserSpeedsKmh { get; init; }

    /// <summary>A height for each of the <see cref="GivenUsers"/>, or NaN for a user who has <see cref="UserHeightM"/>.</summary>
    internal IReadOnlyList<double>? UserHeightsM { get; init; }

    /// <summary>Given gains, which replace the path-loss models.</summary>
    internal GivenLinks? Links { get; init; }

    internal PathLossModel PathLossModel { get; init; } = PathLossModels.All.Of(PathLoss.Umi);

    internal PathLossModel? CentralPathLossModel { get; init; }
}
