using System.Globalization;

namespace Hcf.Reports;

internal sealed record Tick(double Value, string Text, string Exponent = "");

/// <summary>An axis with its title and ticks. On a logarithmic axis, <c>Low</c> and <c>High</c> are base-10 logarithms.</summary>
internal sealed record Axis(string Title, double Low, double High, bool IsLog, List<Tick> Ticks)
{
    private const int MaxDecades = 16;

    /// <summary>Whether every tick needs a label. This is true if the ticks are values of the study instead of round numbers.</summary>
    public bool LabelsEach { get; init; }

    /// <summary>The suffix that distinguishes the name of a logarithmic figure from the name of its linear version.</summary>
    public string Suffix => IsLog ? "-log" : "";

    /// <summary>A linear axis that contains the given range, and starts and ends at round numbers.</summary>
    public static Axis Linear(string title, double low, double high)
    {
        high = high - low > 1e-9 * Math.Abs(high) && high - low > 1e-290 ? high : low + Math.Max(1, Math.Abs(low));
        int exponent = (int)Math.Floor(Math.Log10((high - low) / 7));
        double unit = Math.Pow(10, exponent);
        double least = (high - low) / 7 / unit;
        double step = unit * (least <= 1 ? 1 : least <= 2 ? 2 : least <= 5 ? 5 : 10);
        long first = (long)Math.Floor((low / step) + 1e-9);
        long last = (long)Math.Ceiling((high / step) - 1e-9);
        string format = exponent is < -5 or > 5 ? "0.##########e0" : "0.######";
        List<Tick> ticks = [];
        for (long i = first; i <= last; i++)
        {
            ticks.Add(new Tick(i * step, i == 0 ? "0" : (i * step).ToString(format, CultureInfo.InvariantCulture).Replace('-', '−')));
        }

        return new Axis(title, first * step, last * step, IsLog: false, ticks);
    }

    /// <summary>A logarithmic axis of whole decades. If some values are 0, the axis starts with a separate tick for 0.</summary>
    public static Axis Log(string title, Extent values)
    {
        if (values.High <= 0)
        {
            return Linear(title, 0, 1);
        }

        int last = (int)Math.Ceiling(Math.Log10(values.High) - 1e-9);
        int first = Math.Clamp((int)Math.Floor(Math.Log10(values.MinPositive) + 1e-9), last - MaxDecades, last - 1);
        int step = last - first > 8 ? 2 : 1;
        first -= (last - first) % step;
        List<Tick> ticks = values.Low <= 0 ? [new Tick(0, "0")] : [];
        for (int decade = first; decade <= last; decade += step)
        {
            ticks.Add(new Tick(Math.Pow(10, decade), "10", decade.ToString(CultureInfo.InvariantCulture).Replace('-', '−')));
        }

        return new Axis(title, values.Low <= 0 ? first - step : first, last, IsLog: true, ticks);
    }

    /// <summary>An axis with the names at the positions 0, 1, 2, …</summary>
    public static Axis Categories(string title, IReadOnlyList<string> names) =>
        new(title, -0.5, names.Count - 0.5, IsLog: false, [.. names.Select((name, at) => new Tick(at, name))]) { LabelsEach = true };

    /// <summary>An axis with a tick at each ascending value, and a margin at both ends. A logarithmic one shows 0 separately.</summary>
    public static Axis WithTicksAt(string title, double[] values, bool isLog)
    {
        double least = isLog ? Math.Log10(Array.Find(values, value => value > 0)) : values[0];
        double most = isLog ? Math.Log10(values[^1]) : values[^1];
        double span = most > least ? most - least : Math.Max(1, Math.Abs(most));
        static string Text(double value) =>
            value.ToString("G6", CultureInfo.InvariantCulture).Replace("E-0", "e-", StringComparison.Ordinal);
        List<Tick> ticks = [.. values.Select(value => new Tick(value, Text(value)))];
        double lead = isLog && values[0] <= 0 ? 0.2 : 0.04;
        return new(title, least - (span * lead), most + (span * 0.04), isLog, ticks) { LabelsEach = true };
    }

    public bool Contains(double value) => value >= Ticks[0].Value && value <= Ticks[^1].Value;

    /// <summary>The relative position of a value on the axis, clamped to the range from 0 to 1.</summary>
    public double Fraction(double value) => Math.Clamp(((IsLog ? Math.Log10(Math.Max(0, value)) : value) - Low) / (High - Low), 0, 1);
}
