namespace Hcf.Testing;

/// <summary>The two measures of the large-scale calibration of TR 38.901, section 7.8.1, collected over users.</summary>
/// <param name="steerDeg">How far each sector's column of ten elements is steered down.</param>
internal sealed class Calibration(double steerDeg)
{
    private const int Elements = 10;

    private readonly List<double> _couplingDb = [], _geometryDb = [];

    /// <summary>The gain of a user's best sector, at 5, 50 and 95%.</summary>
    public double[] CouplingDb => Percentiles(_couplingDb);

    /// <summary>That gain divided by the sum of all other sectors' gains, at 5, 50 and 95%.</summary>
    public double[] GeometryDb => Percentiles(_geometryDb);

    /// <summary>Adds one user. Its links have the gain of one element, and their arrays are not tilted.</summary>
    public void Add(IEnumerable<(double GainDb, double ElevationDeg)> links)
    {
        double[] gains = [.. links.Select(link => Math.Pow(10, link.GainDb / 10) * ColumnGain(link.ElevationDeg)).Order()];
        _couplingDb.Add(10 * Math.Log10(gains[^1]));
        _geometryDb.Add(10 * Math.Log10(gains[^1] / gains[..^1].Sum()));
    }

    private static double[] Percentiles(List<double> values)
    {
        values.Sort();
        return [values[values.Count / 20], values[values.Count / 2], values[values.Count * 19 / 20]];
    }

    private double ColumnGain(double elevationDeg)
    {
        double step = double.SinPi(elevationDeg / 180) + double.SinPi(steerDeg / 180), re = 0, im = 0;
        for (int element = 0; element < Elements; element++)
        {
            (re, im) = (re + double.CosPi(element * step), im + double.SinPi(element * step));
        }

        return (re * re + im * im) / Elements;
    }
}
