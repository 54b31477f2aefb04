using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>The axis of a dimension. Numbers are drawn to scale. If any value is a word, all values are evenly spaced.</summary>
internal sealed class KeyScale
{
    /// <summary>An axis with more values than this has its ticks at round numbers.</summary>
    private const int MaxTicks = 16;

    private readonly Case[] _cases;
    private readonly string[]? _categories;

    public KeyScale(Dimension dimension, IEnumerable<Case> cases)
    {
        Dimension = dimension;
        _cases = [.. cases];
        Case[] values = [.. _cases.DistinctBy(dimension.Value).OrderBy(each => dimension.Rank(each) ?? double.PositiveInfinity)];
        string title = dimension.Label.Title;
        IsOrdered = dimension.Rank(values[0]) is not null;
        Count = values.Length;
        if (dimension.Number(values[^1]) is null)
        {
            _categories = Array.ConvertAll(values, dimension.Value);
            Axis = Axis.Categories(title, _categories);
            return;
        }

        double[] places = Array.ConvertAll(values, PlaceOf);
        Extent extent = new();
        extent.Add(places);

        // The axis is logarithmic if a linear axis would put half of the values into its first fifth.
        bool isLog = IsOrdered && Count > 2 && extent.High >= 30 * extent.MinPositive && places[(Count - 1) / 2] <= 0.2 * extent.High;
        Axis = Count <= MaxTicks ? Axis.WithTicksAt(title, places, isLog)
            : isLog ? Axis.Log(title, extent)
            : Axis.Linear(title, extent.Low, extent.High);
        if (Array.TrueForAll(places, double.IsInteger))
        {
            Axis.Ticks.RemoveAll(tick => Math.Abs(tick.Value - Math.Round(tick.Value)) > 1e-6);
        }
    }

    public Dimension Dimension { get; }

    public Axis Axis { get; }

    /// <summary>The number of distinct values.</summary>
    public int Count { get; }

    /// <summary>Whether the values have an order, so that a line may connect neighbouring points.</summary>
    public bool IsOrdered { get; }

    /// <summary>The best axis, or null if no dimension varies. It prefers ordered values, and then more values.</summary>
    public static KeyScale? Choose(IEnumerable<Dimension> dimensions, Case[] cases) =>
        dimensions.Select(dimension => new KeyScale(dimension, cases)).Where(scale => scale.Count > 1)
            .OrderByDescending(scale => (scale.IsOrdered && scale.Count > 2, scale.Count)).FirstOrDefault();

    public double PlaceOf(Case @case) =>
        _categories is null ? Dimension.Number(@case)!.Value : Array.IndexOf(_categories, Dimension.Value(@case));

    /// <summary>The dimensions that still vary when this one is fixed. Any other one is constant, or changes with this one.</summary>
    public Dimension[] Others(IEnumerable<Dimension> dimensions)
    {
        IGrouping<double, Case>[] places = [.. _cases.GroupBy(PlaceOf)];
        return [.. dimensions.Where(other => Array.Exists(places, other.VariesIn))];
    }
}
