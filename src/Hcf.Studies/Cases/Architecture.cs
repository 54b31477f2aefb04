namespace Hcf.Studies;

/// <summary>The ways of sharing the antennas between the cBS and the access points.</summary>
internal static class Architecture
{
    public const string Cellular = "cellular";
    public const string Cf = "cf";
    public const string Hcf = "hcf";
    public const string HcfHalf = "hcf-half";

    /// <summary>The architecture whose sites come from a file.</summary>
    public const string Custom = "custom";

    /// <summary>The architectures whose sites do not come from a file.</summary>
    public static IReadOnlyList<string> Dropped { get; } = [Cellular, Cf, Hcf, HcfHalf];

    public static IReadOnlyList<string> Names { get; } = [.. Dropped, Custom];

    /// <summary>The name in a legend or a table.</summary>
    public static string Title(string architecture) => architecture switch
    {
        Cellular => "Cellular",
        Cf => "CF",
        Hcf => "HCF",
        HcfHalf => "HCF-1/2",
        _ => "Custom",
    };

    /// <summary>The name in a sentence.</summary>
    public static string Phrase(string architecture) =>
        architecture == Cellular ? "the cellular network" : architecture == Custom ? "the given network" : Title(architecture);

    /// <summary>The cBS's share of the antennas in one of the <see cref="Dropped"/> architectures.</summary>
    public static double CentralShare(string architecture, double shareOfHcf) => architecture switch
    {
        Cellular => 1,
        Cf => 0,
        HcfHalf => 0.5,
        _ => shareOfHcf,
    };
}
