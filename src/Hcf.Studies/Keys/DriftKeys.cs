using Hcf.Radio;
using static Hcf.Studies.Key;
using static Hcf.Studies.ValueKind;

namespace Hcf.Studies;

/// <summary>The keys of moving users, late precoders and phase errors.</summary>
internal static class DriftKeys
{
    public static readonly Key Speed = OfScenario("channel.speed_kmh", new("Speed of the users", "km/h"), Number(Ranges.SpeedKmh),
        "The speed of every user. It makes the channels age after the pilots.",
        s => s.SpeedKmh, (s, v) => s with { SpeedKmh = v },
        noEffect: c => c.Scenario.UserSpeedsKmh?.Contains(double.NaN) == false ? "where the users file gives each speed" : null);

    public static readonly Key PrecoderDelay = OfFronthaul("fronthaul.precoder_delay_us", new("Precoder delay", "µs"),
        Number(Ranges.PrecoderDelayUs), "The fixed part of the age of a central precoder. Each epoch adds its packets' round trip.",
        f => f.PrecoderDelayUs, (f, v) => f with { PrecoderDelayUs = v },
        noEffect: c => UnlessUsersMove(c) ?? (c.Schemes.Any(scheme => scheme.IsDelayed) ? null : "without a central downlink scheme"));

    public static readonly Key PhaseError = OfScenario("radio.phase_error_deg", new("Phase error", "degrees"), Number(Ranges.PhaseErrorDeg),
        "The standard deviation of the unknown phase with which a site sends each downlink block.",
        s => s.PhaseErrorDeg, (s, v) => s with { PhaseErrorDeg = v },
        noEffect: c => UnlessPhasesMatter(c) ?? (c.Deployment.Sites.Edges == 0 && c.Scenario.CentralPhaseErrorDeg is not null
            ? "where every site has radio.central_phase_error_deg"
            : null));

    public static readonly Key CentralPhaseError = OfScenario("radio.central_phase_error_deg", new("Phase error of the cBS", "degrees"),
        Number(Ranges.PhaseErrorDeg).OrNone(), "The phase error of the cBS, if it differs from that of the access points.",
        s => s.CentralPhaseErrorDeg, (s, v) => s with { CentralPhaseErrorDeg = v }, ChannelApplicability.UnlessCentralSite,
        noEffect: c => ChannelApplicability.UnlessCentralSite(c) ?? UnlessPhasesMatter(c));

    /// <summary>The key or the column that sets the speed of the fastest user.</summary>
    public static string SpeedSource(Case c) =>
        c.Scenario.UserSpeedsKmh?.Contains(c.Deployment.Users.TopSpeedKmh) == true ? $"speed_kmh in {c.UsersFile}" : Speed.Name;

    private static string? UnlessUsersMove(Case c) => c.Deployment.UsersMove ? null : "while nobody moves; set channel.speed_kmh";

    private static string? UnlessPhasesMatter(Case c) =>
        c.Deployment.Sites.Count == 1 ? "with one array, because only differences between phases matter"
        : c.Schemes.Any(scheme => scheme.Link == Link.Downlink) ? null
        : "without a downlink scheme, because the uplink's pilots measure the phases";
}
