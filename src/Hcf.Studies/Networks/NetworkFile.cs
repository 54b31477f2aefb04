using System.Numerics;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>One network as JSON, which <c>hcf eval</c> reads and <c>hcf inspect</c> writes. Numbers round-trip exactly.</summary>
internal static class NetworkFile
{
    private const string UserPower = "user_power_mw";
    private const string Noise = "noise_dbm";
    private const string CoherenceBlock = "coherence_block";
    private const string PilotLength = "pilot_length";
    private const string Pilots = "pilots";
    private const string Spread = "angular_spread_deg";
    private const string ElevationSpread = "elevation_spread_deg";
    private const string CorrelationKey = "correlation";
    private const string StreamBits = "stream_bits";
    private const string Parent = "parent";
    private const string Seed = "seed";
    private const string Epoch = "epoch";
    private const string Sites = "sites";
    private const string Eta = "eta";
    private const string Name = "name";
    private const string Role = "role";
    private const string Cell = "cell";
    private const string Antennas = "antennas";
    private const string Rows = "rows";
    private const string Power = "power_mw";
    private const string Gain = "gain_db";
    private const string Angle = "angle_deg";
    private const string Elevation = "elevation_deg";
    private const string KFactor = "k_factor_db";
    private const string Serves = "serves";
    private const string Observation = "observation";

    private static readonly string[] SiteKeys =
        [Name, Role, Cell, Parent, Antennas, Rows, Power, Gain, Angle, Elevation, KFactor, NetworkDrift.PhaseError, Serves, Observation];

    private static readonly NumberRange Sample = new(-1e15, 1e15);

    /// <param name="warn">Receives each warning about the network.</param>
    public static Network Read(NetworkText input, Action<string>? warn = null) =>
        JsonInput.Parse(input.Text, input.Origin.Source, root => ReadNetwork(root, warn ?? (_ => { })), Math.Max(input.Origin.Line, 1));

    /// <summary>Writes one line for each key and one for each site.</summary>
    /// <param name="names">The sites' names, of which some may be empty.</param>
    public static void Write(Network network, TextWriter writer, IReadOnlyList<string>? names = null)
    {
        writer.Write($"{{\n  {string.Join(",\n  ", Members(network))},\n  \"{Sites}\": [");
        bool hasCells = HasCells(network);
        foreach ((int index, Site site) in network.Sites.Index())
        {
            writer.Write($"{(index > 0 ? "," : "")}\n    {{{string.Join(", ", Members(site, names?[index], hasCells))}}}");
        }

        writer.Write("\n  ]\n}\n");
    }

    /// <summary>Writes the network on one line, with the positions that are known.</summary>
    public static void WriteLine(Network network, TextWriter writer, IReadOnlyList<string>? names, Position[]? users, Position[]? sites)
    {
        static string[] Places(string key, Position[]? places) =>
            places is null ? [] : [Member(key, places.Select(place => new[] { place.X, place.Y }))];
        string[] head = [.. Members(network), .. Places(RuleArguments.UserXy, users), .. Places(RuleArguments.SiteXy, sites)];
        bool hasCells = HasCells(network);
        IEnumerable<string> each =
            network.Sites.Select((site, index) => $"{{{string.Join(", ", Members(site, names?[index], hasCells))}}}");
        writer.Write($"{{{string.Join(", ", head)}, \"{Sites}\": [{string.Join(", ", each)}]}}\n");
    }

    private static bool HasCells(Network network) => network.Sites.Any(site => site.Cell != 0);

    private static string[] Members(Network network) =>
    [
        Member(UserPower, network.UserPowerMw), Member(Noise, network.NoiseDbm), Member(CoherenceBlock, network.CoherenceBlock),
        Member(PilotLength, network.PilotLength), Member(Pilots, network.Pilots),
        network.AngularSpreadDeg is { } spread ? Member(Spread, spread) : Member(CorrelationKey, Correlation.None),
        .. network.ElevationSpreadDeg > 0 ? [Member(ElevationSpread, network.ElevationSpreadDeg)] : Array.Empty<string>(),
        .. network.StreamBits is { } bits ? [Member(StreamBits, bits)] : Array.Empty<string>(),
        .. NetworkDrift.ValuesOf(network).Select(each => Member(each.Key, each.Value)),
        Member(Seed, network.Seed), Member(Epoch, network.Epoch),
    ];

    private static IEnumerable<string> Members(Site site, string? name, bool hasCells)
    {
        (string Key, object? Value)[] members =
        [
            (Name, name is "" ? null : name), (Role, RoleNames.Of(site.IsCentral)), (Cell, hasCells ? site.Cell : null),
            (Parent, site.Parent), (Antennas, site.Antennas), (Rows, site.Rows > 1 ? site.Rows : null), (Power, site.PowerMw),
            (Gain, site.GainDb), (Angle, site.AngleDeg), (Elevation, site.ElevationDeg), (KFactor, site.KFactorDb), (Serves, site.Serves),
            (NetworkDrift.PhaseError, site.PhaseErrorDeg > 0 ? site.PhaseErrorDeg : null),
            (Observation, site.Observation?.Select(pilot => pilot.Select(sample => new[] { sample.Real, sample.Imaginary }))),
        ];
        return members.Where(member => member.Value is not null).Select(member => Member(member.Key, member.Value));
    }

    // Numbers, words and lists are spelled alike in TOML and JSON, but JSON has no infinity.
    private static string Member(string key, object? value) => $"\"{key}\": " +
        (key is Gain or KFactor ? ValueText.Toml(value).Replace("-inf", "null", StringComparison.Ordinal) : ValueText.Toml(value));

    private static Network ReadNetwork(JsonInput root, Action<string> warn)
    {
        JsonInput.Members file = root.Object(
        [
            UserPower, Noise, CoherenceBlock, PilotLength, Pilots, Spread, ElevationSpread, CorrelationKey, StreamBits, Seed, Epoch, Sites,
            Eta, RuleArguments.UserXy, RuleArguments.SiteXy, .. NetworkDrift.Keys,
        ]);
        int block = file[CoherenceBlock].Whole(Ranges.CoherenceBlock);
        int pilotLength = file[PilotLength].Whole(Ranges.PilotLength);
        bool isCorrelated = file.Optional(CorrelationKey)?.As(ValueKind.Choice<Correlation>()) != Correlation.None;
        double? spread = file.Optional(Spread)?.Number(Ranges.AngularSpreadDeg);
        Network network = new()
        {
            UserPowerMw = file[UserPower].Number(Ranges.PowerMw),
            NoiseDbm = ReadNoise(file[Noise]),
            CoherenceBlock = block,
            PilotLength = pilotLength,
            Pilots = file[Pilots].List(1, Ranges.MaxUsers, "user", pilot => pilot.Whole(NumberRange.Whole(0, pilotLength - 1))),
            AngularSpreadDeg = isCorrelated
                ? spread ?? throw root.Fault($"the file lacks the key {Spread}. Give it, or \"{CorrelationKey}\": \"none\".")
                : null,
            ElevationSpreadDeg = file.Optional(ElevationSpread)?.Number(Ranges.AngularSpreadDeg) ?? 0,
            StreamBits = file.Optional(StreamBits) is { IsNothing: false } bits ? bits.Whole(Ranges.StreamBits) : null,
            Seed = file.Optional(Seed)?.As(ValueKind.Seed) ?? 1,
            Epoch = file.Optional(Epoch)?.As(ValueKind.Seed) ?? 0,
            Sites = [],
        };

        // Check the pilot length first. Otherwise the error would be about the size of an observation.
        if (Validation.OfBlock(block, pilotLength).FirstOrDefault() is { } early)
        {
            throw Explain(early, network, file, []);
        }

        network = NetworkDrift.Read(file, network, warn);
        NetworkGains gains = new(network);
        (JsonInput Input, Site Site)[] sites =
            file[Sites].List(1, Ranges.MaxSites, "site", site => (site, ReadSite(site, network, gains)));
        network = network with
        {
            Sites = [.. sites.Select(read => read.Site)],
            Eta = file.Optional(Eta) is { } eta ? GivenPowers.Read(eta) : null,
        };
        if (Validation.Of(NetworkConversion.Read(network)).Concat(ValueChecks.OfObservations(network)).FirstOrDefault() is { } problem)
        {
            throw Explain(problem, network, file, Array.ConvertAll(sites, read => read.Input));
        }

        gains.CheckTogether(file[Noise], warn);
        foreach (string key in ((string[])[Spread, ElevationSpread]).Where(key => !isCorrelated && file.Optional(key) is not null))
        {
            warn(file[key].Origin.Message($"{key} is set, but has no effect without correlation."));
        }

        foreach (string warning in AngleWarnings.Of(network))
        {
            warn(file[Sites].Origin.Message(warning));
        }

        return network;
    }

    private static Site ReadSite(JsonInput input, Network network, NetworkGains gains)
    {
        const string PerUser = $"one for each user in {Pilots}";
        JsonInput.Members site = input.Object(SiteKeys);
        int users = network.Pilots.Count;
        int antennas = site[Antennas].Whole(Ranges.SiteAntennas);
        int rows = site.Optional(Rows)?.Whole(Ranges.SiteAntennas) ?? 1;
        double[]? kFactors = site.Optional(KFactor)
            ?.List(users, PerUser, each => each.IsNothing ? double.NegativeInfinity : each.Number(Ranges.KFactorDb));
        JsonInput? angles = network.AngularSpreadDeg is null && kFactors?.Any(double.IsFinite) != true ? site.Optional(Angle) : site[Angle];
        double power = site[Power].Number(Ranges.SitePowerMw);
        double[] gain = site[Gain].List(users, PerUser, gains.Read);

        // An angle may be null if there is no path to the user.
        double[]? Directions(JsonInput? list, NumberRange range)
        {
            int user = 0;
            return list?.List(
                users, PerUser, angle => double.IsNegativeInfinity(gain[user++]) && angle.IsNothing ? 0 : angle.Number(range));
        }

        return new Site(antennas, power, gain, Directions(angles, Ranges.AngleDeg) ?? new double[users])
        {
            Rows = rows,
            Cell = site.Optional(Cell) is { IsNothing: false } cell ? cell.Whole(Ranges.CellNumber) : 0,
            Parent = site.Optional(Parent) is { IsNothing: false } parent ? parent.Whole(NumberRange.Whole(0, Ranges.MaxSites)) : null,
            ElevationDeg = Directions(site.Optional(Elevation), Ranges.ElevationDeg),
            KFactorDb = kFactors,
            PhaseErrorDeg = site.Optional(NetworkDrift.PhaseError) is { IsNothing: false } phase ? phase.Number(Ranges.PhaseErrorDeg) : 0,
            IsCentral = site.Optional(Role)?.As(RoleNames.Kind) ?? false,
            Serves = site.Optional(Serves) is { } serves ? ReadServes(serves, users) : null,
            Observation = site.Optional(Observation)?.List(
                network.PilotLength, "one for each pilot", pilot => pilot.List(antennas, "one for each antenna", ReadSample)),
        };
    }

    private static double ReadNoise(JsonInput input) => input.Number(Ranges.NoiseDbm) is var noise and (<= 0 or >= NetworkGains.SmallestDb)
        ? noise
        : throw input.Fault($"{input.Name} is {input.Cell()}, which looks like a linear power. Give it in dBm.");

    private static int[] ReadServes(JsonInput input, int users)
    {
        HashSet<int> seen = [];
        NumberRange range = NumberRange.Whole(0, users - 1);
        return input.List(0, int.MaxValue, "user", item => item.Whole(range) is var user && seen.Add(user)
            ? user
            : throw item.Fault($"{input.Name} lists user {user} twice. Remove one."));
    }

    private static Complex ReadSample(JsonInput input)
    {
        double[] parts = input.List(2, "the real and the imaginary part", part => part.Number(Sample));
        return new Complex(parts[0], parts[1]);
    }

    private static BadInputException Explain(Problem problem, Network network, JsonInput.Members file, JsonInput[] sites) => problem switch
    {
        PilotsFillBlock => file[PilotLength].Fault(
            $"{PilotLength} {network.PilotLength} leaves no data symbols in {CoherenceBlock} {network.CoherenceBlock}. " +
            $"Set it to {network.CoherenceBlock - 1} or less."),
        UnevenRows(int s) when sites[s].Object(SiteKeys)[Rows] is var rows =>
            rows.Fault($"{rows.Name} {ProblemMessages.OfRows(network.Sites[s].Rows, network.Sites[s].Antennas)}"),
        WrongParent(int s) => sites[s].Fault($"{sites[s].Name} has the {Parent} {network.Sites[s].Parent}, " + (network.Sites[s].IsCentral
            ? "but it is the cBS, where all links end. Remove the parent."
            : $"which is unknown: the sites are numbered from 0 to {sites.Length - 1}.")),
        ParentCycle(int[] circle) => sites[circle[0]].Fault(
            $"the {Parent} of {sites[circle[0]].Name} forms a cycle, which never reaches the hub: " +
            $"{GivenWiring.DescribeCycle(circle, each => $"{each}")}. Remove one of these parents."),
        ParentInOtherCell(int s) when network.Sites[s].Parent is int parent => sites[s].Fault(
            $"{sites[s].Name} is in {Cell} {network.Sites[s].Cell}, but its {Parent} {parent} is in another cell, " +
            $"{network.Sites[parent].Cell}. A fronthaul link stays within its cell."),
        MissingObservation(int with, int without) => sites[without].Fault(
            $"{sites[with].Name} has an {Observation}, and {sites[without].Name} has none. Give one to every site, or to none."),
        _ => file[Sites].Fault(problem.Message),
    };
}
