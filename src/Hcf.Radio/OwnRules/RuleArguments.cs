using System.Security.Cryptography;
using System.Text;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The arguments that an own rule can ask for. docs/rules.md describes them.</summary>
internal static class RuleArguments
{
    public const string GainDb = "gain_db", AngleDeg = "angle_deg", ElevationDeg = "elevation_deg";
    public const string UserXy = "user_xy", SiteXy = "site_xy", SiteCell = "site_cell", UserCell = "user_cell";
    public const string Antennas = "antennas", SitePowerMw = "site_power_mw", IsCentral = "is_central";
    public const string UserPowerMw = "user_power_mw", NoiseDbm = "noise_dbm", PilotLength = "pilot_length";
    public const string CoherenceBlock = "coherence_block", Epoch = "epoch", Rng = "rng";
    public const string SpeedKmh = "speed_kmh", PhaseErrorDeg = "phase_error_deg";
    public const string Pilots = "pilots", Serves = "serves";
    public const string A = "a", B = "b", C2 = "c2";
    public const string Estimates = "estimates", Error = "error", Wanted = "wanted", Sites = "sites";

    /// <summary>The limit on the values of one argument. They take 256 MiB.</summary>
    public const int MostValues = 1 << 25;

    private static readonly OrderedDictionary<string, Func<IDrop, RuleArray>> OfEachDrop = new()
    {
        [GainDb] = drop => RuleArray.Of(ArrayKind.Real, drop.Users, drop.Sites, drop.GainDb),
        [AngleDeg] = drop => RuleArray.Of(ArrayKind.Real, drop.Users, drop.Sites, drop.AngleDeg),
        [ElevationDeg] = drop => RuleArray.Of(ArrayKind.Real, drop.Users, drop.Sites, drop.ElevationDeg),
        [UserXy] = drop => Places(drop.Users, drop.UserPlace),
        [SiteXy] = drop => Places(drop.Sites, drop.SitePlace),
        [Antennas] = drop => RuleArray.Of(ArrayKind.Whole, drop.Sites, s => drop.Antennas(s)),
        [SitePowerMw] = drop => RuleArray.Of(ArrayKind.Real, drop.Sites, drop.SitePowerMw),
        [IsCentral] = drop => RuleArray.Of(ArrayKind.Truth, drop.Sites, s => drop.IsCentral(s) ? 1 : 0),
        [SiteCell] = drop => RuleArray.Of(ArrayKind.Whole, drop.Sites, s => drop.SiteCell(s)),
        [UserCell] = drop => RuleArray.Of(ArrayKind.Whole, drop.Users, k => drop.UserCell(k)),
        [SpeedKmh] = drop => RuleArray.Of(ArrayKind.Real, drop.Users, drop.SpeedKmh),
        [PhaseErrorDeg] = drop => RuleArray.Of(ArrayKind.Real, drop.Sites, drop.PhaseErrorDeg),
        [UserPowerMw] = drop => RuleArray.Of(ArrayKind.Real, drop.UserPowerMw),
        [NoiseDbm] = drop => RuleArray.Of(ArrayKind.Real, drop.NoiseDbm),
        [PilotLength] = drop => RuleArray.Of(ArrayKind.Whole, drop.PilotLength),
        [CoherenceBlock] = drop => RuleArray.Of(ArrayKind.Whole, drop.CoherenceBlock),
        [Epoch] = drop => RuleArray.Of(ArrayKind.Whole, drop.Epoch),
        [Pilots] = drop => RuleArray.Of(ArrayKind.Whole, drop.Users, k => drop.Pilot(k)),
        [Serves] = drop => RuleArray.Of(ArrayKind.Truth, drop.Users, drop.Sites, (k, s) => drop.Serves(k, s) ? 1 : 0),
    };

    public static IReadOnlyList<string> Names { get; } = [.. OfEachDrop.Keys, Rng, A, B, C2, Estimates, Error, Wanted, Sites];

    /// <summary>An argument that depends only on the drop, or null if the drop does not have it.</summary>
    public static RuleArray? Of(Drop drop, string name)
    {
        Deployment deployment = drop.Shape.Deployment;
        if ((name == UserXy && !deployment.HasUserPlaces) || (name == SiteXy && !deployment.HasSitePlaces))
        {
            return null;
        }

        return drop.RuleArrays.GetValueOrDefault(name)
            ?? (OfEachDrop.TryGetValue(name, out Func<IDrop, RuleArray>? compute) ? drop.RuleArrays[name] = compute(drop.View) : null);
    }

    /// <summary>An argument of one call, or null if the call does not have it.</summary>
    public static RuleArray? Of(Drop drop, string rule, RuleUse use, string name) => (name, use) switch
    {
        (Pilots, RuleUse.Pilots) or (Serves, RuleUse.Pilots or RuleUse.Clusters) => null,
        (Rng, _) => KeyOf(drop, rule),
        _ => Of(drop, name),
    };

    public static RuleArray? Of(IDrop drop, IDownlinkTerms terms, string name)
    {
        int users = drop.Users;
        int sites = drop.Sites;
        RuleArray? Pairs(Func<int, int, int, double> term) => (long)users * users * sites > MostValues ? null : new(
            ArrayKind.Real,
            [users, users, sites],
            RuleArray.Of(ArrayKind.Real, users * users, sites, (pair, s) => term(pair / users, pair % users, s)).Values);
        return name switch
        {
            A => RuleArray.Of(ArrayKind.Real, users, sites, terms.A),
            B => Pairs(terms.B),
            C2 => Pairs(terms.C2),
            _ => null,
        };
    }

    /// <summary>Completes the sentence "The rule asks for this argument, but …".</summary>
    public static string WhyMissing(string name, RuleUse use) => name switch
    {
        Pilots => "a pilot rule is called before the pilots are decided",
        Serves => "pilot rules and cluster rules are called before the clusters are decided",
        UserXy => "a study with a links file has these positions only if it also has a users file",
        SiteXy => "a study with a links file has these positions only if it also has a sites file",
        B or C2 or Error when use == (name == Error ? RuleUse.Vectors : RuleUse.SitePower) =>
            $"in this network it has more than {MostValues} numbers",
        A or B or C2 => "only the power rule of downlink/mr or of a local downlink gets it",
        _ => "only a method gets it",
    };

    private static RuleArray Places(int count, Func<int, Position> place) =>
        RuleArray.Of(ArrayKind.Real, count, 2, (index, axis) => axis == 0 ? place(index).X : place(index).Y);

    /// <summary>Four words of 32 bits, from which the rule's language makes its own generator.</summary>
    private static RuleArray KeyOf(Drop drop, string rule)
    {
        byte[] hash = SHA256.HashData(Encoding.UTF8.GetBytes(rule));
        RandomStream stream = drop.Stream(Purpose.Rule, BitConverter.ToUInt16(hash, 4), BitConverter.ToInt32(hash));
        return RuleArray.Of(ArrayKind.Whole, 4, _ => stream.Bits() >> 32);
    }
}
