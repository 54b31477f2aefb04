namespace Hcf.Reports;

/// <summary>The range of the values that an axis must contain.</summary>
internal sealed class Extent
{
    public double Low { get; private set; } = double.PositiveInfinity;

    public double High { get; private set; } = double.NegativeInfinity;

    public double MinPositive { get; private set; } = double.PositiveInfinity;

    public void Add(params ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if (double.IsFinite(value))
            {
                Low = Math.Min(Low, value);
                High = Math.Max(High, value);
                MinPositive = value > 0 ? Math.Min(MinPositive, value) : MinPositive;
            }
        }
    }
}
