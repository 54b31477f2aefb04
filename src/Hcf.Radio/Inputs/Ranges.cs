using static Hcf.Radio.NumberRange;

namespace Hcf.Radio;

/// <summary>The range of each input value. Study keys, input files and the library's validation all take it from here.</summary>
internal static class Ranges
{
    public const int MaxAntennasPerSite = 4096, MaxSites = 4096, MaxUsers = 1024;

    /// <summary>The numbers of arrays that a site can be divided into.</summary>
    public static readonly IReadOnlyList<int> Sectors = [1, 3];

    public static readonly NumberRange Share = new NumberRange(0, 1).Strict();
    public static readonly NumberRange Users = Whole(1, MaxUsers), Blocks = Whole(1, 1_000_000);
    public static readonly NumberRange MaxMinGap = new NumberRange(1e-8, 0.5).Unbounded();
    public static readonly NumberRange SiteAntennas = Whole(1, MaxAntennasPerSite), Antennas = Whole(1, MaxSites * MaxAntennasPerSite);
    public static readonly NumberRange CentralAntennas = Whole(0, MaxAntennasPerSite);
    public static readonly NumberRange PowerMw = new(1e-6, 1e6), SitePowerMw = new(PowerMw.Min, PowerMw.Max * MaxAntennasPerSite);
    public static readonly NumberRange LengthM = new(0.1, 1e6), CoordinateM = new(-1e7, 1e7);

    /// <summary>Some national grids put the number of a zone before the easting.</summary>
    public static readonly NumberRange GridCoordinateM = new(-1e8, 1e8);

    /// <summary>The heights that a study gives to all sites or users.</summary>
    public static readonly NumberRange CommonSiteHeightM = new(1, 1000), CommonUserHeightM = new NumberRange(0, 100).Signed();

    /// <summary>The heights that a file gives to one site or user.</summary>
    public static readonly NumberRange SiteHeightM = new(0.1, 1000), UserHeightM = new(0, 1000);

    public static readonly NumberRange HeightGapM = new NumberRange(0, 1e5).Signed();
    public static readonly NumberRange CarrierMhz = new(100, 1e5), BandwidthMhz = new(0.01, 2000);
    public static readonly NumberRange NoiseFigureDb = new NumberRange(0, 50).Signed(), NoiseDbm = new(-250, 100);
    public static readonly NumberRange ShadowingDb = new(0, 30), DecorrelationM = new NumberRange(0, 1e6).Unbounded();
    public static readonly NumberRange CoherenceBlock = Whole(2, 100_000), PilotLength = Whole(1, 4096), CoherenceTimeMs = new(0.01, 1000);
    public static readonly NumberRange AngularSpreadDeg = new(0, 180), AngleDeg = new(-3600, 3600), ElevationDeg = new(-90, 90);
    public static readonly NumberRange Cells = Whole(1, MaxSites), CellNumber = Whole(0, MaxSites - 1).Strict();
    public static readonly NumberRange TiltDeg = new NumberRange(-90, 90).Strict(), MarginDb = new(0, 300);
    public static readonly NumberRange StreamBits = Whole(1, 16 * MaxUsers);
    public static readonly NumberRange SpeedKmh = new NumberRange(0, 1000).Strict(), PhaseErrorDeg = new NumberRange(0, 45).Strict();
    public static readonly NumberRange PrecoderDelayUs = new NumberRange(0, 1e5).Strict();

    /// <summary>The library takes negative infinity for a link without a path.</summary>
    public static readonly NumberRange GainDb = new(-600, 300) { InLibrary = (double.NegativeInfinity, double.MaxValue) };

    /// <summary>The scattered part vanishes long before 300 dB. The library takes negative infinity for an NLOS link.</summary>
    public static readonly NumberRange KFactorDb = new(-300, 300) { InLibrary = (double.NegativeInfinity, 300) };
}
