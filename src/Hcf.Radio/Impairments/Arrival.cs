namespace Hcf.Radio;

/// <summary>Which of a site's samples for one block crossed the fronthaul in time.</summary>
[Flags]
internal enum Arrival : byte
{
    Nothing = 0,
    Pilots = 1,
    UplinkData = 2,
    DownlinkData = 4,

    /// <summary>What the cBS needs in order to combine a site's samples.</summary>
    Uplink = Pilots | UplinkData,

    /// <summary>What a site needs in order to send.</summary>
    Downlink = Pilots | DownlinkData,

    All = Pilots | UplinkData | DownlinkData,
}
