namespace Hcf.Radio;

/// <summary>How the gain of one antenna depends on the direction.</summary>
public enum AntennaPattern
{
    /// <summary><see cref="Sector"/> at a site with three sectors, and otherwise <see cref="Isotropic"/>.</summary>
    Auto,

    /// <summary>The gain is 0 dB in all directions.</summary>
    Isotropic,

    /// <summary>The element of TR 38.901, Table 7.3-1: 8 dB straight ahead, a beam width of 65°, and −22 dB behind.</summary>
    Sector,
}

/// <summary>Which sites of other cells may serve a user. A user's own cell is that of its strongest site.</summary>
public enum Cooperation
{
    /// <summary>No site of another cell.</summary>
    None,

    /// <summary>The sites within <see cref="Scenario.BorderMarginDb"/> of the user's strongest site.</summary>
    Border,

    /// <summary>All sites.</summary>
    Full,
}
