using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The exact N × N correlation T of a half-wavelength linear array: T[m,0] = E exp(jπ m sin(φ + δ)) with δ ~ N(0, σ²).</summary>
/// <remarks>
/// With σ in radians, the series Σ_n J_n(πm) exp(jnφ − n²σ²/2) has about 9/σ terms. The trapezoid rule over δ needs about 9σN points for
/// the same accuracy. The cheaper method is used, which limits both the table and the work.
/// </remarks>
internal sealed class LocalScattering
{
    /// <summary>Beyond this many standard deviations, a Gaussian density is below the rounding error.</summary>
    private const double MaxDeviations = 9;

    /// <summary>[lag][order]: J_n(πm) exp(−n²σ²/2), doubled for n &gt; 0 to include the order −n.</summary>
    private readonly double[][]? _series;
    private readonly LaneTable? _harmonics;
    private readonly (double Sine, double Cosine, double Weight)[] _offsets = [];

    /// <param name="spreadDeg">The angular spread σ, or null for independent antennas.</param>
    public LocalScattering(Arena arena, int largestArray, double? spreadDeg)
    {
        if (spreadDeg is null)
        {
            return;
        }

        double spread = double.DegreesToRadians(spreadDeg.Value);
        int bandwidth = Bessel.LastOrder(Math.PI * largestArray);
        double orders = Math.Min(bandwidth, Math.Ceiling(MaxDeviations / spread));
        double step = 2 * Math.PI / (bandwidth * spread + MaxDeviations);
        int half = spread == 0 ? 0 : (int)Math.Min(Math.Ceiling(MaxDeviations / step), int.MaxValue / 16);
        if (4 * (2 * half + 1) < orders)
        {
            _offsets = [.. Enumerable.Range(-half, 2 * half + 1)
                .Select(i => Offset(i * step, spread, half == 0 ? 1 : step / Math.Sqrt(Math.Tau)))];
            return;
        }

        _series = [.. Enumerable.Range(0, largestArray).Select(lag => lag == 0 ? [] : Series(lag, spread, (int)orders))];
        _harmonics = new LaneTable(arena, (int)orders + 2, Lanes.Count);
    }

    /// <summary>Writes the first column of gain · T for the user in each lane, whose azimuth φ has this cosine and sine.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void FirstColumn(Lanes gain, Lanes cosine, Lanes sine, ComplexSpan column)
    {
        column[0] = new(gain, default);
        if (_series is null)
        {
            column.Slice(1, column.Length - 1).Clear();
            Integrate(gain, cosine, sine, column);
            return;
        }

        // Even orders give the real part through cos nφ, and odd ones the imaginary part through sin nφ.
        ComplexSpan harmonics = _harmonics!.All.AsComplex().Slice(0, _series[column.Length - 1].Length / 2);
        ComplexLanes even = new(1.0, default), odd = new(cosine, sine), rotation = odd * odd;
        for (nint n = 0; n < harmonics.Length; n++)
        {
            harmonics[n] = new(even.Re, odd.Im);
            even *= rotation;
            odd *= rotation;
        }

        for (int lag = 1; lag < column.Length; lag++)
        {
            double[] terms = _series[lag];
            Lanes re = default, im = default;
            for (int n = 0; n + 1 < terms.Length; n += 2)
            {
                ComplexLanes harmonic = harmonics[n >> 1];
                re = re.Plus(terms[n], harmonic.Re);
                im = im.Plus(terms[n + 1], harmonic.Im);
            }

            column[lag] = new ComplexLanes(re, im) * gain;
        }
    }

    private static (double, double, double) Offset(double deviations, double spread, double width) =>
        (Math.Sin(deviations * spread), Math.Cos(deviations * spread), width * Math.Exp(-0.5 * deviations * deviations));

    private static double[] Series(int lag, double spread, int orders)
    {
        double[] terms = new double[(Math.Min(orders, Bessel.LastOrder(Math.PI * lag)) + 2) & ~1];
        Bessel.Orders(Math.PI * lag, terms);
        for (int n = 1; n < terms.Length; n++)
        {
            terms[n] *= 2 * Math.Exp(-0.5 * n * n * spread * spread);
        }

        return terms;
    }

    [MethodImpl(Lanes.Kernel)]
    private void Integrate(Lanes gain, Lanes cosine, Lanes sine, ComplexSpan column)
    {
        foreach ((double offsetSine, double offsetCosine, double weight) in _offsets)
        {
            ComplexLanes rotation = ComplexLanes.Phasor(Math.PI * (sine * offsetCosine).Plus(cosine, offsetSine));
            ComplexLanes wave = new(gain * weight, default);
            for (nint lag = 1; lag < column.Length; lag++)
            {
                wave *= rotation;
                column[lag] += wave;
            }
        }
    }
}
