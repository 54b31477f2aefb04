using System.Text.RegularExpressions;

namespace Hcf.Studies;

/// <summary>Reads GeoJSON points as rows: their coordinates, and then a column for each property.</summary>
/// <remarks>It goes through <see cref="JsonInput"/> and not a GIS library, so that each fault has its line.</remarks>
internal sealed partial class GeoJsonSheet
{
    private const int MostProperties = 1000;

    private readonly OrderedDictionary<string, int> _properties = [];
    private readonly List<(Origin Origin, int Feature, string[] Place, Dictionary<string, string> Properties)> _points = [];
    private int _features;

    public static bool Recognises(string text) => Opening().IsMatch(text);

    public static Sheet Read(string text, string path) => JsonInput.Parse(text, path, root =>
    {
        GeoJsonSheet file = new();
        file.Add(root, []);
        (string format, string[] axes, string? warning) = Frame(root.Object().Optional("crs"));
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
            Warnings = warning is null ? [] : [new Origin(path).Says(warning)],
        };
    });

    /// <summary>RFC 7946 has only degrees, but QGIS, GDAL and R write a layer in its own system and name that in <c>crs</c>.</summary>
    private static (string Format, string[] Axes, string? Warning) Frame(JsonInput? crs)
    {
        string? name = crs?.Object()["properties"].Object()["name"].Cell();
        string[] grid = ["easting", "northing"];
        return name is null || InDegrees().IsMatch(name) ? ("GeoJSON", ["lon", "lat"], null)
            : WebMercator().IsMatch(name) ? throw crs!.Fault(
                $"the crs {Wording.Quote(name)} is Web Mercator, which stretches distances. Export the layer in WGS 84 (EPSG:4326).")
            : ($"GeoJSON in {Wording.Shorten(name)}", grid, InMetres().IsMatch(name) ? null
                : $"the crs {Wording.Quote(name)} is taken to be in metres. If it is not, export the layer in WGS 84 (EPSG:4326).");
    }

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
                Add(
                    members.Optional("geometry")
                        ?? throw input.Fault($"feature {_features} has no geometry. Give it a point, or remove it."),
                    PropertiesOf(members.Optional("properties")));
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
                throw input.Fault($"{input.Name} is a {Wording.Quote(type)}, and only points are places. Export a layer of points alone.");
        }
    }

    private void AddPoint(JsonInput point, Dictionary<string, string> properties)
    {
        // Finding a line takes a pass over the file, which is too much for each of more points than any file may have.
        string[] place = point.List(1, 4, "coordinate", coordinate => coordinate.Cell());
        _points.Add(_points.Count > Limits.Sites
            ? throw point.Fault($"there are more than {Limits.Sites} points, and that is the limit for any file.")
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

    [GeneratedRegex(@"\A(?>\s+|//[^\n]*|/\*.*?\*/)*\{", RegexOptions.Singleline)]
    private static partial Regex Opening();

    /// <summary>WGS 84, and the continental systems that lie within a few metres of it.</summary>
    [GeneratedRegex("(?:CRS:?8[34]h?|[:/](?:4326|4979|4258|4269|4283|4490|4612|4674|6668|7844))$", RegexOptions.IgnoreCase)]
    private static partial Regex InDegrees();

    [GeneratedRegex("[:/](?:3857|3785|3395|900913|102100)$")]
    private static partial Regex WebMercator();

    /// <summary>The UTM zones, and the grids of Britain, France, Switzerland and the Netherlands.</summary>
    [GeneratedRegex("[:/](?:32[67][0-6][0-9]|258[23][0-9]|269[01][0-9]|27700|2154|2056|28992)$")]
    private static partial Regex InMetres();
}
