using System.Text.RegularExpressions;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>Reads GeoJSON points as rows: their coordinates, and then a column for each property.</summary>
/// <remarks>It uses <see cref="JsonInput"/> instead of a GIS library, so that each error has a line number.</remarks>
internal sealed partial class GeoJsonSheet
{
    public const string ExportInDegrees = "export the layer in WGS 84 (EPSG:4326)";

    private const int MostProperties = 1000;

    private static readonly string[] Types =
    [
        "featurecollection", "feature", "geometrycollection", "point", "multipoint",
            "linestring", "multilinestring", "polygon", "multipolygon",
    ];

    private readonly OrderedDictionary<string, int> _properties = [];
    private readonly List<(Origin Origin, int Feature, string[] Place, Dictionary<string, string> Properties)> _points = [];
    private readonly List<int> _withoutPlace = [];
    private int _features;

    public static bool Recognises(string text) => Opening().IsMatch(text);

    public static Sheet Read(string text, string path) => JsonInput.Parse(text, path, root =>
    {
        if (!root.IsObject || !Types.Contains(root.Object().Optional("type")?.Cell().ToLowerInvariant()))
        {
            throw new Origin(path).Fault(
                "this is JSON, but not GeoJSON. Export the points as GeoJSON, as QGIS, ogr2ogr and overpass turbo can, "
                + "or as CSV with lat and lon.");
        }

        GeoJsonSheet file = new();
        file.Add(root, []);
        JsonInput? crs = root.Object().Optional("crs");
        (string format, string[] axes, string? warning) = CoordinateSystem(crs);
        bool hasHeights = file._points.Exists(point => point.Place.Length > 2);
        int width = hasHeights ? 3 : 2;
        return new Sheet(
            format,
            new Origin(path),
            [.. axes, .. hasHeights ? ["the points' altitude"] : Array.Empty<string>(), .. file._properties.Keys],
            [
                .. file._points.Select(point => new SheetRow(point.Origin, $"feature {point.Feature}",
                [
                    .. point.Place.Append("").Take(width),
                    .. file._properties.Keys.Select(key => point.Properties.GetValueOrDefault(key, "")),
                ])),
            ],
            Delimiter: null)
        {
            Crs = NameOf(crs),
            Warnings = [.. new[] { warning, file.Skipped() }.OfType<string>().Select(new Origin(path).Message)],
        };
    });

    /// <summary>RFC 7946 allows only degrees. But QGIS, GDAL and R keep a layer's coordinate system, and name it in <c>crs</c>.</summary>
    private static (string Format, string[] Axes, string? Warning) CoordinateSystem(JsonInput? crs)
    {
        string? name = NameOf(crs);
        if (name is null || InDegrees().IsMatch(name))
        {
            return ("GeoJSON", ["lon", "lat"], null);
        }

        string start = $"the crs {Wording.Quote(name)} is";
        string? fault = WebMercator().IsMatch(name) ? "Web Mercator, which stretches distances"
            : Equirectangular().IsMatch(name) ? "an equirectangular map, which stretches distances"
            : InFeet().IsMatch(name) ? "in feet"
            : null;
        return fault is not null
            ? throw crs!.Fault($"{start} {fault}. To fix this, {ExportInDegrees}.")
            : ($"GeoJSON in {Wording.Shorten(name)}",
                ["easting", "northing"],
                InMetres().IsMatch(name) ? null : $"{start} taken to be in metres. If it is not, {ExportInDegrees}.");
    }

    /// <summary>The name of the coordinate system. The drafts before RFC 7946 also allowed an EPSG code or a URL.</summary>
    private static string? NameOf(JsonInput? crs) => crs?.Object()["properties"].Object() is not { } properties ? null
        : properties.Optional("code") is { } code ? $"EPSG:{code.Cell()}"
        : (properties.Optional("href") ?? properties["name"]).Cell();

    private string? Skipped() => _withoutPlace.Count == 0 ? null
        : $"{Wording.Count(_withoutPlace.Count, "feature")} without a geometry {(_withoutPlace.Count == 1 ? "is" : "are")} skipped: "
            + $"feature {Wording.All(_withoutPlace.Select(feature => $"{feature}"))}. The others are numbered without them.";

    private void Add(JsonInput input, Dictionary<string, string> properties)
    {
        JsonInput.Members members = input.Object();
        string type = members["type"].Cell();
        switch (type.ToLowerInvariant())
        {
            case "featurecollection":
                members["features"].Each(feature => Add(feature, []));
                break;
            case "feature":
                _features++;
                int before = _points.Count;
                if (members.Optional("geometry") is { } own)
                {
                    Add(own, PropertiesOf(members.Optional("properties")));
                }

                if (_points.Count == before)
                {
                    _withoutPlace.Add(_features);
                }

                break;
            case "geometrycollection":
                members["geometries"].Each(geometry => Add(geometry, properties));
                break;
            case "multipoint":
                members["coordinates"].Each(point => AddPoint(point, properties));
                break;
            case "point":
                AddPoint(members["coordinates"], properties);
                break;
            default:
                throw input.Fault($"{input.Name} is a {Wording.Quote(type)}, but only points can be read. Export a layer of points.");
        }
    }

    private void AddPoint(JsonInput point, Dictionary<string, string> properties)
    {
        // GEOS writes a missing geometry as an empty point.
        string[] place = point.List(_features > 0 ? 0 : 1, 4, "coordinate", coordinate => coordinate.Cell());
        if (place.Length == 0)
        {
            return;
        }

        // Finding a point's line number takes a pass over the file, so stop as soon as there are too many points.
        _points.Add(_points.Count > Ranges.MaxSites
            ? throw point.Fault($"there are more than {Ranges.MaxSites} points, and that is the limit for any file.")
            : (point.Origin, Math.Max(1, _features), place, properties));
    }

    private Dictionary<string, string> PropertiesOf(JsonInput? properties)
    {
        Dictionary<string, string> cells = [];
        foreach ((string key, JsonInput value) in properties?.Object().All ?? [])
        {
            cells[key] = value.Cell();
            if (_properties.TryAdd(key, 0) && _properties.Count > MostProperties)
            {
                throw value.Fault($"the features have more than {MostProperties} kinds of property, and that is the limit.");
            }
        }

        return cells;
    }

    [GeneratedRegex(@"\A(?>\s+|//[^\n]*|/\*.*?\*/)*(?:\{|\[\s*[\[{])", RegexOptions.Singleline)]
    private static partial Regex Opening();

    /// <summary>WGS 84, and the continental systems that lie within a few metres of it.</summary>
    [GeneratedRegex(
        "(?:CRS:?8[34]h?|[:/](?:4326|4979|4148|4152|4167|4171|4258|4269|4283|4490"
        + "|4612|4617|4619|4674|4737|4759|4937|631[89]|6668|6706|7844))$",
        RegexOptions.IgnoreCase)]
    private static partial Regex InDegrees();

    [GeneratedRegex("[:/](?:3857|3785|3395|900913|102100)$")]
    private static partial Regex WebMercator();

    [GeneratedRegex("[:/](?:3266[23]|408[78])$")]
    private static partial Regex Equirectangular();

    /// <summary>The zones of the Gulf of Mexico, whose codes follow those of UTM.</summary>
    [GeneratedRegex("[:/]3266[4-7]$")]
    private static partial Regex InFeet();

    /// <summary>The UTM zones, and the grids of Britain, France, Switzerland and the Netherlands.</summary>
    [GeneratedRegex("[:/](?:32[67](?:0[1-9]|[1-5][0-9]|60)|258[23][0-9]|269[01][0-9]|27700|2154|2056|28992)$")]
    private static partial Regex InMetres();
}
