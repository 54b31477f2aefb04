using Hcf.Studies;

namespace Hcf.Dashboard;

/// <summary>The axis of a swept key: numbers to scale, or evenly spaced if a word such as "none" is among them.</summary>
internal sealed class KeyScale
{
    /// <summary>A key's name ends in its unit.</summary>
    private static readonly Dictionary<string, string> Units = new()
    {
        ["m"] = "m",
        ["mw"] = "mW",
        ["db"] = "dB",
        ["deg"] = "degrees",
        ["mhz"] = "MHz",
        ["ms"] = "ms",
        ["us"] = "µs",
        ["gbps"] = "Gb/s",
        ["kb"] = "kB",
        ["km"] = "price per km",
        ["fronthaul.mtu"] = "bytes",
        ["block"] = "symbols",
        ["length"] = "symbols",
    };

    private readonly string[]? _categories;

    public KeyScale(string key, IEnumerable<Case> cases)
    {
        Key = key;
        Case[] values = [.. cases.DistinctBy(each => each.ValueOf(key)).OrderBy(each => each.NumberOf(key) ?? double.PositiveInfinity)];
        string title = Units.TryGetValue(key.Split('_')[^1], out string? unit) ? $"{key} ({unit})" : key;
        (IsOrdered, Count) = (values[0].NumberOf(key) is not null, values.Length);
        if (values[^1].NumberOf(key) is null)
        {
            _categories = Array.ConvertAll(values, each => each.ValueOf(key));
            Axis = Axis.Categories(title, _categories);
            return;
        }

        Extent extent = new();
        extent.Add(Array.ConvertAll(values, PlaceOf));
        Axis = values.Length > 2 && extent.High >= 100 * extent.LeastPositive && !IsEven(values)
            ? Axis.Log(title, extent)
            : Axis.Linear(title, extent.Low, extent.High);
        if (Array.TrueForAll(values, each => double.IsInteger(PlaceOf(each))))
        {
            Axis.Ticks.RemoveAll(tick => Math.Abs(tick.Value - Math.Round(tick.Value)) > 1e-6);
        }
    }

    public string Key { get; }

    public Axis Axis { get; }

    /// <summary>The key's different values.</summary>
    public int Count { get; }

    /// <summary>Whether a line between neighbours means anything.</summary>
    public bool IsOrdered { get; }

    public double PlaceOf(Case @case) => _categories is null ? @case.NumberOf(Key)!.Value : Array.IndexOf(_categories, @case.ValueOf(Key));

    /// <summary>Whether the middle value lies far enough out that a linear axis does not crowd half of them together.</summary>
    private bool IsEven(Case[] values) => PlaceOf(values[(values.Length - 1) / 2]) > 0.2 * PlaceOf(values[^1]);
}
