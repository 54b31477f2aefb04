using Hcf.Radio;
using static Hcf.Studies.DriftKeys;

namespace Hcf.Studies;

/// <summary>Explains the problems of <see cref="DriftValidation"/> with the keys and line numbers of a study.</summary>
internal static class DriftMessages
{
    /// <summary>Returns null for a problem of another kind.</summary>
    public static BadInputException? Explain(Problem problem, Case @case, SweepPoint point) => problem switch
    {
        NotDerivedWithDrift { IsForSpeed: true } => point.Fault(
            $"{problem.Message} Leave the scheme out, or set {SpeedSource(@case)} to 0.", Speed, Keys.UsersFile, Keys.Schemes),
        NotDerivedWithDrift => point.Fault(
            $"{problem.Message} Leave the scheme out, or set {(@case.Scenario.PhaseErrorDeg > 0 ? PhaseError : CentralPhaseError)} to 0.",
            PhaseError, CentralPhaseError, Keys.Schemes),
        SpeedWithLos => point.Fault(
            $"{problem.Message} Set {ChannelKeys.Fading} to \"rayleigh\", or {SpeedSource(@case)} to 0.",
            Speed, Keys.UsersFile, ChannelKeys.Fading),
        TooManyCycles cycles => point.Fault(
            $"{SpeedSource(@case)} {cycles.Details}, or shorten {Keys.CoherenceTime}"
            + $"{(@case.ToSimulation().PrecoderDelayUs > 0 ? $" or {PrecoderDelay}" : "")}.",
            Speed, Keys.UsersFile, Keys.CoherenceTime, PrecoderDelay),
        _ => null,
    };
}
