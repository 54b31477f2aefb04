using Hcf.Fronthaul;

namespace Hcf.Studies;

/// <summary>Results that an earlier release got wrong. A folder that holds them opens with a warning, and takes no further epochs.</summary>
internal static class Corrections
{
    /// <summary>Whether this release computes other results for the case than one before it did.</summary>
    public static bool Affect(Case @case) => Traffic.MayFillShortFrames(@case.ToExperiment());

    /// <summary>What is wrong with a stored case's epochs, or null.</summary>
    public static string? Outdated(Case stored) => !stored.PadsFrames && Affect(stored)
        ? "an earlier hcf computed these epochs without padding short frames to Ethernet's minimum, so their load on the wire is too low."
        : null;
}
