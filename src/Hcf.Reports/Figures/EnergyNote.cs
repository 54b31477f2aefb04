using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>Lists the energy model's constants next to every energy result, because published values differ by a factor of ten.</summary>
internal static class EnergyNote
{
    /// <summary>The constants as one phrase, for a figure's subtitle.</summary>
    public static string Constants(IEnumerable<Case> cases)
    {
        EnergyModel[] models = [.. cases.Select(@case => @case.Energy).Distinct()];
        string Of(Func<EnergyModel, double> constant) => models.Min(constant) == models.Max(constant)
            ? ValueText.Plain(constant(models[0]))
            : $"{ValueText.Plain(models.Min(constant))} to {ValueText.Plain(models.Max(constant))}";
        return $"amplifier efficiency {Of(each => each.AmplifierEfficiency)}, {Of(each => each.AntennaW)} W an antenna, "
            + $"{Of(each => each.LinkW)} W a link and {Of(each => each.LinkWPerGbps)} W for each Gb/s on it";
    }

    public static string Text(IReadOnlyList<CaseSummary> summaries)
    {
        Case[] cases = [.. summaries.Select(summary => summary.Case.Case)];
        return $"Power is for {Constants(cases)}. A downlink scheme counts the sites' amplifiers and an uplink scheme the users', each "
            + "during its link's data symbols. Left out are pilots, the users' circuits, cooling, and all baseband computing, so "
            + "processing at an eAP is free."
            + (Array.TrueForAll(cases, @case => @case.Deployment.Air.Prelog == Prelog.Tdd) ? ""
                : " The bits are those of a link that has all data symbols to itself; radio.prelog = \"tdd\" counts only its own.");
    }
}
