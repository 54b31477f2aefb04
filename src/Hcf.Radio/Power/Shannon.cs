namespace Hcf.Radio;

internal static class Shannon
{
    /// <summary>log₂(1 + SINR) in bit/s/Hz. A series keeps it accurate for an SINR as small as 1e-20.</summary>
    public static double Capacity(double sinr) =>
        (sinr < 1e-4 ? sinr * (1 - sinr * (0.5 - sinr * (1.0 / 3 - sinr / 4))) : Math.Log(1 + sinr)) / Math.Log(2);
}
