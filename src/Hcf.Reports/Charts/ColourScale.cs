using System.Drawing;

namespace Hcf.Reports;

/// <summary>Divides the values of a map into a few classes, coloured from blue for the best to dark red for the worst.</summary>
internal sealed class ColourScale
{
    private const int MaxClasses = 7;

    private static readonly Color[] Ramp = Array.ConvertAll([0x4575B4, 0x91BFDB, 0xF5D67B, 0xFC8D59, 0xD73027, 0x7F0020], Color.FromArgb);

    private readonly double[] _starts;
    private readonly bool _highIsBad;

    public ColourScale(IEnumerable<double> values, bool highIsBad, Func<double, string> text)
    {
        double[] sorted = [.. values.Order()];
        double[] few = [.. sorted.DistinctBy(text).Take(MaxClasses + 1)];
        if (few.Length <= MaxClasses)
        {
            _starts = few;
            Names = Array.ConvertAll(few, value => text(value));
        }
        else
        {
            // The first and last classes are open-ended, so that a few outliers do not stretch the scale.
            Extent extent = new();
            extent.Add(sorted[sorted.Length / 50], sorted[^(1 + (sorted.Length / 50))]);
            Axis scale = extent.High > 100 * sorted[sorted.Length / 4] ? Axis.Log("", extent) : Axis.Linear("", extent.Low, extent.High);
            double[] breaks = [.. scale.Ticks.Select(tick => tick.Value).Where(value => value > sorted[0] && value < sorted[^1])];
            breaks = breaks.Length > 2 && breaks[^1] >= extent.High ? breaks[..^1] : breaks.Length > 0 ? breaks : [few[^1]];
            _starts = [sorted[0], .. breaks];
            Names = [$"below {text(breaks[0])}",
                .. breaks.Zip(breaks.Skip(1), (a, b) => $"{text(a)} to {text(b)}"), $"{text(breaks[^1])} or more"];
        }

        _highIsBad = highIsBad;
    }

    /// <summary>The name of each class, in ascending order of the values.</summary>
    public string[] Names { get; }

    public int ClassOf(double value) => Math.Max(0, Array.FindLastIndex(_starts, start => start <= value * (1 + 1e-12)));

    /// <summary>From 0 for the best class to 1 for the worst class.</summary>
    public double SeverityOf(int index) => Names.Length == 1 ? 0 : (_highIsBad ? index : Names.Length - 1 - index) / (Names.Length - 1.0);

    public string ColourOf(int index)
    {
        double place = SeverityOf(index) * (Ramp.Length - 1);
        Color from = Ramp[(int)place];
        Color to = Ramp[(int)Math.Ceiling(place)];
        int Mix(byte a, byte b) => (int)Math.Round(a + ((b - a) * (place % 1)));
        return $"#{Mix(from.R, to.R):X2}{Mix(from.G, to.G):X2}{Mix(from.B, to.B):X2}";
    }
}
