using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>The scalars that one eAP's messages hold for each block.</summary>
internal readonly record struct Traffic(int Pilots, int Uplink, int Downlink)
{
    public int this[Arrival kind] => kind switch { Arrival.Pilots => Pilots, Arrival.UplinkData => Uplink, _ => Downlink };
}
