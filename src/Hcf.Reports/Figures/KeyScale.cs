using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>The axis of a swept key. Numbers are drawn to scale. If any value is a word, all values are evenly spaced.</summary>
internal sealed class KeyScale
{
    /// <summary>An axis with more values than this has its ticks at round numbers.</summary>
    private const int MaxTicks = 16;

    private readonly string[]? _categories;

    public KeyScale(string key, IEnumerable<Case> cases)
    {
        Key = key;
        Case[] values =
            [.. cases.DistinctBy(each => KeyLabels.Value(each, key)).OrderBy(each => NumberOf(each) ?? double.PositiveInfinity)];
        string title = KeyLabels.Title(key);
        IsOrdered = NumberOf(values[0]) is not null;
        Count = values.Length;
        if (NumberOf(values[^1]) is null)
        {
            _categories = Array.ConvertAll(values, each => KeyLabels.Value(each, key));
            Axis = Axis.Categories(title, _categories);
            return;
        }

        double[] places = Array.ConvertAll(values, PlaceOf);
        Extent extent = new();
        extent.Add(places);

        // The axis is logarithmic if a linear axis would put half of the values into its first fifth.
        bool isLog = Count > 2 && extent.High >= 30 * extent.MinPositive && places[(Count - 1) / 2] <= 0.2 * extent.High;
        Axis = Count <= MaxTicks ? Axis.WithTicksAt(title, places, isLog)
            : isLog ? Axis.Log(title, extent)
            : Axis.Linear(title, extent.Low, extent.High);
        if (Array.TrueForAll(places, double.IsInteger))
        {
            Axis.Ticks.RemoveAll(tick => Math.Abs(tick.Value - Math.Round(tick.Value)) > 1e-6);
        }
    }

    public string Key { get; }

    public Axis Axis { get; }

    /// <summary>The number of distinct values of the key.</summary>
    public int Count { get; }

    /// <summary>Whether the values have an order, so that a line may connect neighbouring points.</summary>
    public bool IsOrdered { get; }

    public double PlaceOf(Case @case) =>
        _categories is null ? NumberOf(@case)!.Value : Array.IndexOf(_categories, KeyLabels.Value(@case, Key));

    /// <summary>The keys that still vary when this key is fixed. Any other key is constant, or is swept together with this key.</summary>
    public string[] Others(IEnumerable<string> keys, IEnumerable<Case> cases)
    {
        IGrouping<double, Case>[] places = [.. cases.GroupBy(PlaceOf)];
        return [.. keys.Where(other => Array.Exists(places, alike => alike.DistinctBy(each => each.ValueOf(other)).Skip(1).Any()))];
    }

    private double? NumberOf(Case @case) => Key == KeyLabels.Architecture ? null : @case.NumberOf(Key);
}
