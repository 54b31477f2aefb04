using Hcf.Fronthaul;
using Hcf.Radio;
using static Hcf.Studies.Applicability;
using static Hcf.Studies.ValueKind;

namespace Hcf.Studies;

/// <summary>The keys of <c>[cost]</c> and <c>[energy]</c>. No sample depends on them, so they can change for stored results.</summary>
internal static class CostKeys
{
    public static IReadOnlyList<Key> Energy { get; } =
    [
        OfEnergy("amplifier_efficiency", "Amplifier efficiency", Number(0.001, 1), "The share of an amplifier's power that it radiates.",
            e => e.AmplifierEfficiency, (e, v) => e with { AmplifierEfficiency = v }, Never),
        OfEnergy("antenna_w", new("Power of an antenna's circuits", "W"), Number(0, 1e6), "The circuit power of one site antenna.",
            e => e.AntennaW, (e, v) => e with { AntennaW = v }, Never),
        OfEnergy("link_w", new("Power of an idle link", "W"), Number(0, 1e6), "The power of an idle fronthaul link.",
            e => e.LinkW, (e, v) => e with { LinkW = v }, UnlessFronthaul),
        OfEnergy("link_w_per_gbps", new("Power for traffic", "W per Gb/s"), Number(0, 1e6),
            "The power of a link for each Gb/s of payload, counted in both directions.",
            e => e.LinkWPerGbps, (e, v) => e with { LinkWPerGbps = v }, UnlessFronthaul),
    ];

    public static IReadOnlyList<Key> All { get; } =
    [
        OfPrices("site", "Price of a site", "The price of a site. Use one unit for all prices.",
            p => p.Site, (p, v) => p with { Site = v }),
        OfPrices("antenna", "Price of an antenna", "The price of an antenna.", p => p.Antenna, (p, v) => p with { Antenna = v }),
        OfPrices("fibre_km", "Price of a km of fibre", "The price of a kilometre of fibre.",
            p => p.FibreKm, (p, v) => p with { FibreKm = v }, UnlessFronthaul),
        .. Energy,
    ];

    /// <summary>Copies the prices and energy constants of another case into a case.</summary>
    /// <param name="except">The names of the keys that keep their values.</param>
    public static Case Reprice(Case @case, Case like, IReadOnlyList<string> except) =>
        All.Where(key => !except.Contains(key.Name)).Aggregate(@case, (each, key) => key.Apply(each, key.ValueIn(like)));

    private static Key OfPrices(
        string leaf, Label label, string help, Func<Prices, double> get, Func<Prices, double, Prices> set,
        NoEffectReason? leftOut = null) =>
        Key.OfCase($"cost.{leaf}", label, Number(FronthaulValidation.Price), help,
            c => get(c.Prices), (c, v) => c with { Prices = set(c.Prices, v) }, leftOut);

    private static Key OfEnergy(
        string leaf, Label label, ValueKind<double> kind, string help, Func<EnergyModel, double> get,
        Func<EnergyModel, double, EnergyModel> set, NoEffectReason noEffect) => Key.OfCase(
            $"energy.{leaf}", label, kind, help, c => get(c.Energy), (c, v) => c with { Energy = set(c.Energy, v) }, OnSamples, noEffect);
}
