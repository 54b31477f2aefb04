namespace Hcf.Radio;

/// <summary>Which of a site's samples for one block crossed the fronthaul in time.</summary>
[Flags]
internal enum Arrival : byte
{
    Nothing = 0,
    Pilots = 1,
    UplinkData = 2,
    DownlinkData = 4,

    /// <summary>The samples that the cBS needs to include a site in the combining.</summary>
    Uplink = Pilots | UplinkData,

    /// <summary>The samples that must arrive for a site to transmit.</summary>
    Downlink = Pilots | DownlinkData,

    All = Pilots | UplinkData | DownlinkData,
}
