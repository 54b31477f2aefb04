namespace Hcf.Radio;

/// <summary>The region in which users and access points are dropped, centred on the origin.</summary>
public enum AreaShape
{
    /// <summary>A disc.</summary>
    Disc,

    /// <summary>A square whose edges wrap around, so that no user is at a border.</summary>
    Square,

    /// <summary>A hexagon whose edges wrap around.</summary>
    Hexagon,
}

/// <summary>How points are spread over a disc. A square or a hexagon is always filled evenly.</summary>
public enum Placement
{
    /// <summary>The distance from the centre is uniform, so points are denser near the centre.</summary>
    UniformRadius,

    /// <summary>Every part of the area is equally likely.</summary>
    UniformArea,
}

/// <summary>Which sites serve a user.</summary>
public enum Clustering
{
    /// <summary>Every site serves every user.</summary>
    None,

    /// <summary>A user's strongest site serves it, and each site serves its strongest user on each pilot.</summary>
    UserCentric,

    /// <summary>The sites within <see cref="Scenario.ClusterMarginDb"/> of a user's strongest site serve it, and so does the cBS.</summary>
    NearBest,

    /// <summary>Only a user's strongest site serves it.</summary>
    SmallCells,
}

/// <summary>The path-loss model, which gives the mean gain at a distance.</summary>
public enum PathLoss
{
    /// <summary>Urban microcell: −30.5 − 36.7 lg(d / 1 m) dB.</summary>
    Umi,

    /// <summary>COST-231 Hata with three slopes, which meet at 10 m and 50 m.</summary>
    CostHata,

    /// <summary>The urban macrocell of 3GPP TR 38.901. This model and the following ones have LOS and NLOS links.</summary>
    Uma,

    /// <summary>The street canyon of an urban microcell.</summary>
    UmiStreet,

    /// <summary>A rural macrocell.</summary>
    Rma,

    /// <summary>An office with walls and cubicles.</summary>
    InhMixed,

    /// <summary>An open office.</summary>
    InhOpen,

    /// <summary>A factory with sparse clutter and low sites.</summary>
    InfSl,

    /// <summary>A factory with dense clutter and low sites.</summary>
    InfDl,

    /// <summary>A factory with sparse clutter and high sites.</summary>
    InfSh,

    /// <summary>A factory with dense clutter and high sites.</summary>
    InfDh,
}

/// <summary>How a channel varies from block to block.</summary>
public enum Fading
{
    /// <summary>The whole channel is scattered.</summary>
    Rayleigh,

    /// <summary>A LOS link also has a LOS component, whose phase the site knows.</summary>
    Rician,
}

/// <summary>How the antennas of one array are correlated.</summary>
public enum Correlation
{
    /// <summary>Gaussian local scattering around the user's direction, at a half-wavelength array.</summary>
    LocalScattering,

    /// <summary>Independent antennas.</summary>
    None,
}

/// <summary>The building penetration loss of indoor users, under the outdoor models of TR 38.901.</summary>
public enum WallLoss
{
    /// <summary>Table 7.4.3-2: a mix of low-loss and high-loss buildings. Both losses depend on the carrier frequency.</summary>
    Mixed,

    /// <summary>Table 7.4.3-3, for one carrier below 6 GHz: 20 dB, and 0.5 dB for each metre of a depth of 0 to 25 m.</summary>
    Simple,
}

/// <summary>How users get their pilots.</summary>
public enum PilotAssignment
{
    /// <summary>User k has pilot k mod τ_p.</summary>
    RoundRobin,

    /// <summary>The first τ_p users get one pilot each. A later user takes the pilot with the least gain at its strongest site.</summary>
    Greedy,

    /// <summary>Each user gets a uniformly random pilot.</summary>
    Random,
}

/// <summary>The share of a block that multiplies log₂(1 + SINR).</summary>
public enum Prelog
{
    /// <summary>1 − τ_p/τ_c in both directions.</summary>
    OneWay,

    /// <summary>1 − τ_p/τ_c in the uplink and 1 in the downlink.</summary>
    Paper,

    /// <summary>The data symbols of each direction, divided by τ_c.</summary>
    Tdd,
}
