using Hcf.Fronthaul;

namespace Hcf.Studies;

/// <summary>
/// Results that an earlier release got wrong. A folder that holds them is continued as it was begun, with a warning, so that its epochs
/// are all of one kind and an upgrade costs no work.
/// </summary>
internal static class Corrections
{
    /// <summary>The case as the first release computed it.</summary>
    public static Case Without(Case @case) => @case with { Fronthaul = @case.Fronthaul with { PadsFrames = false } };

    /// <summary>What is wrong with a stored case's epochs, or null.</summary>
    public static string? Outdated(Case stored) => !stored.Fronthaul.PadsFrames && Traffic.MayFillShortFrames(stored.ToExperiment())
        ? "this folder was begun by an hcf that did not pad short frames to Ethernet's minimum, and all its epochs are computed so. " +
            "The load on the wire is too low by that padding. For corrected figures, give another folder with --out."
        : null;
}
