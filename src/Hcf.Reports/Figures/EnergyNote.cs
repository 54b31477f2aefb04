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
        string Of(Func<EnergyModel, double> constant) => Wording.Range(models.Select(constant), NumberRange.Format);
        return $"amplifier efficiency {Of(each => each.AmplifierEfficiency)}, {Of(each => each.AntennaW)} W per antenna, "
            + $"{Of(each => each.LinkW)} W per link and {Of(each => each.LinkWPerGbps)} W per Gb/s on a link";
    }

    public static string Text(IReadOnlyList<CaseSummary> summaries)
    {
        Case[] cases = [.. summaries.Select(summary => summary.Case.Case)];
        return $"The power model assumes {Constants(cases)}. A downlink scheme counts the sites' amplifiers, and an uplink scheme counts "
            + "the users' amplifiers. They count only during the data symbols of that direction. The model leaves out pilots, the users' "
            + "circuits, cooling and all baseband computing, so processing at an eAP costs no power."
            + (Array.TrueForAll(cases, @case => @case.Deployment.AirInterface.Prelog == Prelog.Tdd) ? ""
                : " The bit rate assumes that one direction uses all data symbols. Set radio.prelog = \"tdd\" to count only its share.");
    }
}
