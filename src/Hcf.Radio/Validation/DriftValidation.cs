namespace Hcf.Radio;

/// <param name="IsForSpeed">Whether the cause is a moving user. Otherwise it is a phase error.</param>
/// <param name="Reason">A clause that says what is missing.</param>
internal sealed record NotDerivedWithDrift(Scheme Scheme, bool IsForSpeed, string Reason)
    : Problem($"{Scheme} is not derived for {(IsForSpeed ? "moving users" : "phase errors")}, because {Reason}.");

internal sealed record SpeedWithLos()
    : Problem("Rician fading is not derived for moving users, because their motion turns the phase of each LOS component.");

/// <param name="AgeMs">The time from the pilots to the last data symbol, without the round trip.</param>
internal sealed record TooManyCycles(double SpeedKmh, double CarrierMhz, double AgeMs, double Cycles)
    : Problem("A user has more than one Doppler cycle between the pilots and the last data symbol.")
{
    /// <summary>The words that follow the name of the speed in a message. The caller ends the last sentence.</summary>
    public string Details => FormattableString.Invariant(
        $"is {SpeedKmh}. At {CarrierMhz} MHz, this gives {Math.Ceiling(100 * Cycles) / 100} Doppler cycles in the {AgeMs:0.###} ms ")
        + "from the pilots to the last data symbol. The limit is 1, because one estimate cannot serve for longer. "
        + FormattableString.Invariant($"Use at most {Math.Floor(100 * SpeedKmh / Cycles) / 100} km/h");
}

/// <summary>The conditions for moving users and phase errors. See <see cref="Problem"/>.</summary>
internal static class DriftValidation
{
    public static IEnumerable<Problem> Of(EpochSettings settings)
    {
        Deployment deployment = settings.Deployment;
        bool usersMove = deployment.UsersMove;
        foreach (Scheme scheme in settings.Schemes)
        {
            if (WhyNotDerived(scheme, deployment) is { } reason)
            {
                yield return new NotDerivedWithDrift(scheme, usersMove, reason);
            }
        }

        if (usersMove && deployment.Channel.IsRician)
        {
            yield return new SpeedWithLos();
        }

        AirInterface air = deployment.AirInterface;
        double ageMs = settings.Schemes.Select(scheme =>
            (scheme.IsDelayed ? settings.PrecoderDelayUs / 1e3 : 0)
            + air.CoherenceTimeMs * (scheme.Link == Link.Uplink ? air.UplinkPrelog : air.DownlinkPrelog)).DefaultIfEmpty().Max();
        if (deployment.DopplerHz(deployment.Users.TopSpeedKmh) * ageMs / 1e3 is > 1 and double cycles)
        {
            yield return new TooManyCycles(deployment.Users.TopSpeedKmh, deployment.Propagation.CarrierMhz, ageMs, cycles);
        }
    }

    /// <summary>Null if the scheme holds with the deployment's speeds and phase errors.</summary>
    /// <remarks>Where each user has one power, phase errors keep the form of the SINR, so every power rule still applies.</remarks>
    public static string? WhyNotDerived(Scheme scheme, Deployment deployment)
    {
        bool usersMove = deployment.UsersMove;
        return !usersMove && !(scheme.Link == Link.Downlink && deployment.HasPhaseErrors) ? null
            : scheme.UsesStreams ? "the streams are merged and quantised for channels that stay as they were estimated"
            : scheme.Definition.AddsInAmplitude == false ? "the published formula does not follow from a signal model"
            : !scheme.IsSolved || scheme.Rule.SolvesWithDrift ? null
            : usersMove ? $"the solver of {scheme.Power} assumes one SINR for all symbols of a block"
            : scheme.Definition.HasSitePowers ? $"the solver of {scheme.Power} assumes that all sites are in phase"
            : null;
    }
}
