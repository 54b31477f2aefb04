using System.Runtime.CompilerServices;
using System.Text;
using Hcf.Fronthaul;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>A case as self-contained TOML. The run store and the leases contain this text, so it is part of the run format.</summary>
internal static class CaseText
{
    public const string SitesKey = "area.sites";
    public const string MountingsKey = "area.site_mountings";
    public const string ParentsKey = "area.site_parents";
    public const string SectorsKey = "area.site_sectors";
    public const string OwnLinksKey = "area.site_links";
    public const string UsersKey = "area.users";
    public const string UserHeightsKey = "area.user_heights_m";
    public const string UserSpeedsKey = "area.user_speeds_kmh";
    public const string LinksKey = "area.links";

    /// <summary>The positions that were computed for <c>area.site_placement</c>.</summary>
    private const string PlacedKey = "area.placed_sites";

    /// <summary>The shadowing of the sites with an older path-loss model, when other sites use the shadowing of TR 38.901.</summary>
    private const string PlainShadowingKey = "channel.plain_shadowing_db";

    private const string ArchitectureKey = "architecture";
    private const string CentralAntennasKey = "network.central_antennas";
    private const string SiteNamesKey = "area.site_names";
    private const string UserNamesKey = "area.user_names";
    private const string AnchorKey = "area.anchor";
    private const string PaddingKey = "fronthaul.padded";
    private const string CutKey = "fronthaul.cut_sites";
    private const string SweptKey = "swept";
    private const string InDegrees = "degrees";

    private static readonly ValueKind<double> Coordinate = ValueKind.Number(-1e9, 1e9);
    private static readonly ValueKind<double?> Optional = Coordinate.OrNone();
    private static readonly ValueKind<int> Antennas = ValueKind.Whole(Ranges.SiteAntennas);
    private static readonly ValueKind<double> Power = ValueKind.Number(Ranges.SitePowerMw);

    // The texts are cached, because thousands of cases may share one long list of positions.
    private static readonly ConditionalWeakTable<object, string> PlaceTexts = [], MountingTexts = [], ParentTexts = [], SectorTexts = [];
    private static readonly ConditionalWeakTable<object, string> OwnLinkTexts = [];

    /// <param name="codes">The code that earlier texts hold. By default, the text holds all code that the case uses.</param>
    public static string Write(Case @case, RuleCodeText? codes = null)
    {
        StringBuilder text = new();
        IEnumerable<(string, string)> lines =
        [
            .. Resolved(@case, LinksText.Write),
            .. Labels(@case),
            (PaddingKey, ValueText.Toml(@case.Fronthaul.PadsFrames)),
            (CentralAntennasKey, ValueText.Toml(@case.Scenario.CentralAntennas)),

            // The keys of unused models are left out, so that a build without those models can read the case.
            .. Keys.Of(@case).Where(key => key.BelongsToCase && key.ValueIn(@case) is not null && !ModelKeys.IsUnusedDefault(key, @case))
                .Select(key => Line(key, @case)),
            .. (codes ?? new()).Write(@case),
            (SweptKey, ValueText.Toml(@case.Swept.Select(pair => new[] { pair.Key, pair.Value }))),
        ];
        foreach ((string key, string value) in lines)
        {
            text.Append(key).Append(" = ").Append(value).Append('\n');
        }

        return text.ToString();
    }

    /// <summary>Reads a case. A missing key keeps its default, so an old text stays readable when keys are added.</summary>
    /// <param name="isOfCaller">Returns true for each entry that the caller added to the text. Such entries are skipped.</param>
    /// <inheritdoc cref="Write" path="/param"/>
    public static Case Read(string text, Func<TomlEntry, bool>? isOfCaller = null, RuleCodeText? codes = null)
    {
        const string Source = "stored case";
        IReadOnlyList<TomlEntry> entries = TomlEntries.Read(text, Source);
        if (new[] { ArchitectureKey, Keys.Schemes.Name }.Except(entries.Select(entry => entry.Key)).FirstOrDefault() is { } missing)
        {
            throw new Origin(Source).Fault($"it has no {missing}, so it is damaged.");
        }

        Case oldest = OlderStudies.WithoutCorrections(Presets.Start(Case.DefaultPreset));
        OwnNames own = new(entries);
        codes ??= new();
        Case read = entries.Where(entry => isOfCaller?.Invoke(entry) != true).Aggregate(oldest, (@case, entry) =>
            entry.Key.StartsWith(RuleCodeText.Prefix, StringComparison.Ordinal) ? codes.Read(@case, entry) : Apply(@case, entry, own));
        return read.UsedRules.FirstOrDefault(rule => rule.Code is null) is { } lacking
            ? throw new Origin(Source).Fault($"it has no code for the rule \"{lacking.Name}\", so it is damaged.")
            : ChannelKeys.Normalise(read);
    }

    /// <summary>Each key that the results depend on, sorted, with its value in TOML.</summary>
    /// <remarks>
    /// Equal settings and equal code of the own rules mean equal results. The order of the schemes counts, because it is the order of the
    /// results.
    /// </remarks>
    public static SortedDictionary<string, string> Settings(this Case @case)
    {
        SortedDictionary<string, string> settings = new(StringComparer.Ordinal);
        IEnumerable<(string, string)> lines = Keys.Of(@case)
            .Where(key => key.MattersTo(@case) && !OlderStudies.HasLegacyDefault(key, @case))
            .Select(key => Line(key, @case));
        foreach ((string key, string value) in lines.Concat(Resolved(@case, LinksText.Digest)))
        {
            settings[key] = value;
        }

        if (@case.Scenario.GivenSites is null)
        {
            settings[Keys.CentralShare.Name] = ValueText.Toml(@case.ResolvedCentralShare);
        }

        return settings;
    }

    /// <summary>The rows, height and azimuth of each site as TOML, or null if no site has any of them.</summary>
    public static string? MountingsOf(IReadOnlyList<GivenSite> sites) =>
        sites.All(site => site is { Rows: null, HeightM: null, AzimuthDeg: null })
            ? null
            : MountingTexts.GetValue(
                sites, _ => ValueText.Toml(sites.Select(site => new object?[] { site.Rows, site.HeightM, site.AzimuthDeg })));

    /// <summary>The sectors, pattern, tilt and cell of each site as TOML, or null if no site has any of them.</summary>
    public static string? SectorsOf(IReadOnlyList<GivenSite> sites) =>
        sites.All(site => site is { Sectors: null, Pattern: AntennaPattern.Auto, TiltDeg: null, Cell: null })
            ? null
            : SectorTexts.GetValue(
                sites, _ => ValueText.Toml(sites.Select(site => new object?[] { site.Sectors, site.Pattern, site.TiltDeg, site.Cell })));

    /// <summary>The rate and the unavailability of each site's link as TOML, or null if no site has any of them.</summary>
    public static string? OwnLinksOf(IReadOnlyList<GivenSite> sites) =>
        sites.All(site => site is { LinkGbps: null, Unavailability: null })
            ? null
            : OwnLinkTexts.GetValue(sites, _ => ValueText.Toml(sites.Select(site => new[] { site.LinkGbps, site.Unavailability })));

    /// <summary>The users' own heights or speeds as TOML, or null if no user has one.</summary>
    public static string? OwnValuesOf(IReadOnlyList<double>? values) =>
        values is null ? null : ValueText.Toml(values.Select(value => double.IsNaN(value) ? null : (double?)value));

    private static (string, string) Line(Key key, Case @case) => (key.Name, ValueText.Toml(key.ValueIn(@case)));

    /// <summary>The entries of a case that are not study keys.</summary>
    private static IEnumerable<(string, string)> Resolved(Case @case, Func<GivenLinks, string> textOfLinks)
    {
        yield return (ArchitectureKey, ValueText.Toml(@case.Architecture));
        if (@case.Scenario.GivenSites is { } sites)
        {
            yield return (SitesKey, PlaceTexts.GetValue(sites, _ => ValueText.Toml(sites.Select(
                site => new object[] { site.Position.X, site.Position.Y, site.Antennas, site.PowerMw, RoleNames.Of(site.IsCentral) }))));
            if (MountingsOf(sites) is { } mountings)
            {
                yield return (MountingsKey, mountings);
            }

            if (SectorsOf(sites) is { } sectors)
            {
                yield return (SectorsKey, sectors);
            }

            if (OwnLinksOf(sites) is { } ownLinks)
            {
                yield return (OwnLinksKey, ownLinks);
            }

            if (sites.Any(site => site.Parent is not null))
            {
                yield return (ParentsKey, ParentTexts.GetValue(sites, _ => ValueText.Toml(sites.Select(site => site.Parent))));
            }
        }

        if (@case.Fronthaul.Cut is { } cut)
        {
            yield return (CutKey, ValueText.Toml(new[] { cut, @case.Fronthaul.CutCount }));
        }

        if (@case.Scenario.GivenUsers is { } users)
        {
            yield return (UsersKey, TextOf(users));
        }

        if (@case.Scenario.PlacedSites is { } placed)
        {
            yield return (PlacedKey, TextOf(placed));
        }

        if (OwnValuesOf(@case.Scenario.UserHeightsM) is { } heights)
        {
            yield return (UserHeightsKey, heights);
        }

        if (OwnValuesOf(@case.Scenario.UserSpeedsKmh) is { } speeds)
        {
            yield return (UserSpeedsKey, speeds);
        }

        if (@case.Scenario.Links is { } links)
        {
            yield return (LinksKey, $"\"{textOfLinks(links)}\"");
        }

        if (@case.Scenario.StandardShadowingDb is null
            && @case.Deployment.Sites.PathLossModels.DistinctBy(each => each.IsStandard).Count() > 1)
        {
            yield return (PlainShadowingKey, ValueText.Toml(@case.Scenario.ShadowingDb));
        }
    }

    private static string TextOf(IReadOnlyList<Position> places) =>
        PlaceTexts.GetValue(places, _ => ValueText.Toml(places.Select(place => new[] { place.X, place.Y })));

    /// <summary>The entries that relate a case to the input files: the names and the anchor. They change no result.</summary>
    private static IEnumerable<(string, string)> Labels(Case @case)
    {
        foreach ((string key, IReadOnlyList<string>? names)
            in new[] { (SiteNamesKey, @case.GivenSiteNames), (UserNamesKey, @case.UserNames) })
        {
            if (names is not null)
            {
                yield return (key, PlaceTexts.GetValue(names, ValueText.Toml));
            }
        }

        if (@case.Anchor is { } anchor)
        {
            yield return (
                AnchorKey, ValueText.Toml(new object[] { anchor.Point.X, anchor.Point.Y, anchor.IsGeographic ? InDegrees : "m" }));
        }
    }

    private static Case Apply(Case @case, TomlEntry entry, OwnNames own)
    {
        (string name, TomlValue value) = entry;
        Scenario scenario = @case.Scenario;
        return name switch
        {
            ArchitectureKey => @case with { Architecture = ValueKind.Text.Parse(value, name) },
            CentralAntennasKey =>
                @case with { Scenario = scenario with { CentralAntennas = ValueKind.Whole(Ranges.CentralAntennas).Parse(value, name) } },
            SitesKey => @case with { Scenario = scenario with { GivenSites = [.. Rows(entry, 5).Select(SiteOf)] } },
            UsersKey => @case with { Scenario = scenario with { GivenUsers = [.. Rows(entry, 2).Select(PositionOf)] } },
            PlacedKey => @case with { Scenario = scenario with { PlacedSites = [.. Rows(entry, 2).Select(PositionOf)] } },
            MountingsKey => @case with
            {
                Scenario = scenario with { GivenSites = [.. (scenario.GivenSites ?? []).Zip(Rows(entry, 3), Mounted)] },
            },
            SectorsKey => @case with
            {
                Scenario = scenario with { GivenSites = [.. (scenario.GivenSites ?? []).Zip(Rows(entry, 4), Sectored)] },
            },
            OwnLinksKey => @case with
            {
                Scenario = scenario with { GivenSites = [.. (scenario.GivenSites ?? []).Zip(Rows(entry, 2), WithOwnLink)] },
            },
            CutKey => value.Items is [{ Data: long first }, { Data: long count }]
                ? @case with { Fronthaul = @case.Fronthaul with { Cut = (int)first, CutCount = (int)count } }
                : throw value.IsNot("a site and a count", name),
            ParentsKey => @case with
            {
                Scenario = scenario with { GivenSites = [.. (scenario.GivenSites ?? []).Zip(Items(entry), Wired)] },
            },
            UserHeightsKey => @case with { Scenario = scenario with { UserHeightsM = OwnValues(entry) } },
            UserSpeedsKey => @case with { Scenario = scenario with { UserSpeedsKmh = OwnValues(entry) } },
            LinksKey => @case with { Scenario = scenario with { Links = LinksText.Read(entry) } },
            PlainShadowingKey => @case with { Scenario = scenario with { ShadowingDb = Coordinate.Parse(value, name) } },
            SiteNamesKey => @case with { GivenSiteNames = Names(entry) },
            UserNamesKey => @case with { UserNames = Names(entry) },
            AnchorKey => value.Items is [_, _, { Data: string unit }] point
                ? @case with { Anchor = new Anchor(PositionOf(point), unit == InDegrees) }
                : throw value.IsNot("a point and its unit", name),
            PaddingKey => @case with { Fronthaul = @case.Fronthaul with { PadsFrames = value.Data is true } },
            SweptKey => @case with
            {
                Swept = Rows(entry, 2).DistinctBy(row => row[0].Data)
                    .ToDictionary(row => ValueKind.Text.Parse(row[0], name), row => ValueKind.Text.Parse(row[1], name)),
            },
            _ => Keys.Find(name) is { } key
                ? key.Apply(@case, own.Parse(key, value))
                : throw value.Origin.Fault($"unknown key {Wording.Quote(name)}. A newer hcf may have written it. Use that version."),
        };
    }

    private static IReadOnlyList<TomlValue> Items(TomlEntry entry) => entry.Value.Items ?? throw entry.Value.IsNot("a list", entry.Key);

    private static IEnumerable<IReadOnlyList<TomlValue>> Rows(TomlEntry entry, int width) =>
        Items(entry).Select(row => row.Items?.Count == width ? row.Items : throw row.IsNot($"made of lists of {width}", entry.Key));

    private static double[] OwnValues(TomlEntry entry) => [.. Items(entry).Select(item => Optional.Parse(item, entry.Key) ?? double.NaN)];

    private static string[] Names(TomlEntry entry) =>
        [.. Items(entry).Select(name => name.Data as string ?? throw name.IsNot("made of text", entry.Key))];

    private static GivenSite Mounted(GivenSite site, IReadOnlyList<TomlValue> row) => site with
    {
        Rows = Antennas.OrNone().Parse(row[0], "rows"),
        HeightM = Optional.Parse(row[1], "height_m"),
        AzimuthDeg = Optional.Parse(row[2], "azimuth_deg"),
    };

    private static GivenSite Sectored(GivenSite site, IReadOnlyList<TomlValue> row) => site with
    {
        Sectors = CellKeys.SectorCount.OrNone().Parse(row[0], "sectors"),
        Pattern = ValueKind.Choice<AntennaPattern>().Parse(row[1], "pattern"),
        TiltDeg = Optional.Parse(row[2], "tilt_deg"),
        Cell = ValueKind.Whole(Ranges.CellNumber).OrNone().Parse(row[3], "cell"),
    };

    private static GivenSite WithOwnLink(GivenSite site, IReadOnlyList<TomlValue> row) => site with
    {
        LinkGbps = ValueKind.Number(FronthaulValidation.LinkGbps).OrNone().Parse(row[0], "link_gbps"),
        Unavailability = ValueKind.Number(Ranges.Share).OrNone().Parse(row[1], "unavailability"),
    };

    private static GivenSite Wired(GivenSite site, TomlValue parent) =>
        site with { Parent = ValueKind.Whole(0, Ranges.MaxSites).OrNone().Parse(parent, "parent") };

    private static Position PositionOf(IReadOnlyList<TomlValue> row) =>
        new(Coordinate.Parse(row[0], "x_m"), Coordinate.Parse(row[1], "y_m"));

    private static GivenSite SiteOf(IReadOnlyList<TomlValue> row) => new(
        PositionOf(row), Antennas.Parse(row[2], "antennas"), Power.Parse(row[3], "power_mw"), RoleNames.Kind.Parse(row[4], "role"));
}
