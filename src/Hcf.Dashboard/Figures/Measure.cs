using Hcf.Results;

namespace Hcf.Dashboard;

/// <summary>A figure of summary.csv or fronthaul.csv that can be drawn against a swept key.</summary>
/// <param name="Column">Its column there.</param>
/// <param name="Value">Null where it does not apply.</param>
internal sealed record Measure(string Column, string Name, string Unit, Func<Finding, double?> Value)
{
    private const string Se = "bit/s/Hz";

    public static Measure Likely { get; } = new("se_p05", "95%-likely SE", Se, finding => finding.Figures.Likely.Value);

    public static Measure Payload { get; } = Load("Fronthaul payload", "Gb/s", FronthaulFigure.PayloadGbps);

    /// <summary>Those that each scheme has.</summary>
    public static Measure[] OfSchemes =>
    [
        Likely,
        new("se_median", "Median SE", Se, finding => finding.Figures.SeMedian),
        new("se_mean", "Mean SE", Se, finding => finding.Figures.SeMean),
        new("sum_se_mean", "Mean sum SE", Se, finding => finding.Figures.SumSeMean),
        new("power_saving", "Power saving", "%", finding => 100 * finding.Figures.PowerSaving),
    ];

    /// <summary>Those that all schemes of one kind of processing share.</summary>
    public static Measure[] OfFronthaul =>
    [
        Load("Fronthaul links", "", FronthaulFigure.Links),
        Payload,
        Load("Rate on the wire", "Gb/s", FronthaulFigure.WireGbps),
        Load("Fibre length", "km", FronthaulFigure.FibreKm),
        Load("Busiest link's load", "%", FronthaulFigure.PeakUtilisation),
        Load("99% latency", "µs", FronthaulFigure.LatencyP99Us),
        Load("Late packets", "%", FronthaulFigure.LateShare),
        Load("Lost packets", "%", FronthaulFigure.LostShare),
        Load("Cost", "unit of the prices", FronthaulFigure.Cost),
    ];

    public string Title => Unit.Length > 0 ? $"{Name} ({Unit})" : Name;

    /// <summary>A linear axis for this measure of the findings, and a logarithmic one too if the least would look like 0.</summary>
    public Axis[] AxesFor(Finding[] findings)
    {
        Extent extent = new();
        foreach (Finding finding in findings)
        {
            extent.Add(Value(finding) ?? double.NaN);
            if (this == Likely)
            {
                // An interval that too few epochs leave open below runs to the axis's end.
                extent.Add(finding.Figures.Likely.High, finding.Figures.Likely.Low > 0 ? finding.Figures.Likely.Low : double.NaN);
            }
        }

        var linear = Axis.Linear(Title, 0, extent.High);
        return Unit is Se or "µs" && extent.High > 100 * extent.LeastPositive ? [linear, Axis.Log(Title, extent)] : [linear];
    }

    private static Measure Load(string name, string unit, FronthaulFigure figure) =>
        new(figure.Column(), name, unit,
            finding => figure.AppliesTo(finding.Case) ? (unit == "%" ? 100 : 1) * finding.Fronthaul[figure] : null);
}
