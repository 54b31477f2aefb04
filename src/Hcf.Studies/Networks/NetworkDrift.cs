using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>The keys of a network file for moving users and phase errors, with their errors and warnings.</summary>
internal static class NetworkDrift
{
    public const string PhaseError = "phase_error_deg";
    private const string Speed = "speed_kmh";
    private const string Carrier = "carrier_mhz";
    private const string CoherenceTime = "coherence_time_ms";
    private const string Delay = "precoder_delay_us";

    /// <summary>The keys at the top of the file.</summary>
    public static IReadOnlyList<string> Keys { get; } = [Speed, Carrier, CoherenceTime, Delay];

    /// <summary>The values to write. There are none if nobody moves.</summary>
    public static (string Key, object Value)[] ValuesOf(Network network) => network.SpeedKmh is not { } speeds ? [] :
    [
        (Speed, speeds.Distinct().Count() == 1 ? speeds[0] : speeds), (Carrier, network.CarrierMhz),
        (CoherenceTime, network.CoherenceTimeMs), (Delay, network.PrecoderDelayUs),
    ];

    public static Network Read(JsonInput.Members file, Network network, Action<string> warn)
    {
        JsonInput? Given(string key) => file.Optional(key) is { IsNothing: false } input ? input : null;
        int users = network.Pilots.Count;
        double[]? speeds = Given(Speed) switch
        {
            null => null,
            { IsList: true } list => list.List(users, "one for each user in pilots", speed => speed.Number(Ranges.SpeedKmh)),
            var common => [.. Enumerable.Repeat(common.Number(Ranges.SpeedKmh), users)],
        };
        foreach (string key in Keys.Where(key => speeds is null && Given(key) is not null))
        {
            warn(file[key].Origin.Message($"{key} is set, but has no effect without {Speed}."));
        }

        return network with
        {
            SpeedKmh = speeds,
            CarrierMhz = Given(Carrier)?.Number(Ranges.CarrierMhz) ?? network.CarrierMhz,
            CoherenceTimeMs = Given(CoherenceTime)?.Number(Ranges.CoherenceTimeMs) ?? network.CoherenceTimeMs,
            PrecoderDelayUs = Given(Delay)?.Number(Ranges.PrecoderDelayUs) ?? 0,
        };
    }

    /// <summary>Warnings about values that change the SE of none of these schemes.</summary>
    public static IEnumerable<string> Unused(Network network, Scheme[] schemes)
    {
        if (network is { SpeedKmh: not null, PrecoderDelayUs: > 0 } && !schemes.Any(scheme => scheme.IsDelayed))
        {
            yield return $"{Delay} has no effect without a central downlink scheme.";
        }

        if (network.Sites.Any(site => site.PhaseErrorDeg > 0) && schemes.All(scheme => scheme.Link == Link.Uplink))
        {
            yield return $"{PhaseError} has no effect without a downlink scheme.";
        }
    }

    /// <summary>The message for a problem of <see cref="DriftValidation"/>, or that of any other problem.</summary>
    public static string Explain(Problem problem, Network network) => problem switch
    {
        NotDerivedWithDrift(_, bool isForSpeed, _) =>
            $"{problem.Message} Choose other schemes with --scheme, or remove {(isForSpeed ? Speed : $"every {PhaseError}")}.",
        SpeedWithLos => $"{problem.Message} Remove {Speed}, or every k_factor_db.",
        TooManyCycles cycles =>
            $"{Speed} {cycles.Details}, or shorten {CoherenceTime}{(network.PrecoderDelayUs > 0 ? $" or {Delay}" : "")}.",
        _ => problem.Message,
    };
}
