namespace Hcf.Radio;

/// <summary>One drop of users and sites: everything that its spectral efficiency depends on.</summary>
public sealed partial record Network
{
    /// <summary>The maximum transmit power of a user.</summary>
    public required double UserPowerMw { get; init; }

    /// <summary>The noise power at each antenna and user.</summary>
    public required double NoiseDbm { get; init; }

    /// <summary>The symbols of one block, τ_c.</summary>
    public required int CoherenceBlock { get; init; }

    /// <summary>The pilot symbols of one block, τ_p.</summary>
    public required int PilotLength { get; init; }

    /// <summary>Each user's pilot, from 0.</summary>
    public required IReadOnlyList<int> Pilots { get; init; }

    /// <summary>The standard deviation of the angle of arrival, or null for independent antennas.</summary>
    public required double? AngularSpreadDeg { get; init; }

    /// <summary>The standard deviation of the elevation of arrival.</summary>
    public double ElevationSpreadDeg { get; init; }

    /// <summary>The bit budget of one fronthaul link's streams, for each of I and Q. Null for unquantised streams.</summary>
    public int? StreamBits { get; init; }

    /// <summary>Each user's speed, or null if nobody moves.</summary>
    public IReadOnlyList<double>? SpeedKmh { get; init; }

    /// <summary>The carrier frequency, which turns a speed into a Doppler shift.</summary>
    public double CarrierMhz { get; init; } = 1900;

    /// <summary>The duration of one block, during which the channels of moving users age.</summary>
    public double CoherenceTimeMs { get; init; } = 2;

    /// <summary>The age of the channel estimates at the first downlink symbol, under central processing.</summary>
    public double PrecoderDelayUs { get; init; }

    /// <summary>The sites, with their channels to each user.</summary>
    public required IReadOnlyList<Site> Sites { get; init; }

    /// <summary>The seed of the random streams for the blocks. The streams also depend on <see cref="Epoch"/>.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The epoch that this network was drawn in.</summary>
    public long Epoch { get; init; }

    /// <summary>The powers that a network file gives, for the power rule "given" of <c>hcf eval</c>.</summary>
    internal RuleArray? Eta { get; init; }
}
