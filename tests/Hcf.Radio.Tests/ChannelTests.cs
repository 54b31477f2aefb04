using System.Numerics;
using Hcf.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Hcf.Radio.Tests;

public class ChannelTests
{
    public static TheoryData<int> Seeds => RandomNetworks.Seeds(12);

    [Theory]
    [InlineData(1, 30)]
    [InlineData(4, 30)]
    [InlineData(4, 0.01)]
    [InlineData(128, 30)]
    [InlineData(128, 0)]
    [InlineData(384, 10)]
    [InlineData(384, 0.1)]
    [InlineData(384, 1)]
    [InlineData(64, 180)]
    public void Local_scattering_equals_its_integral(int antennas, double spreadDeg)
    {
        foreach (double angle in (double[])[0, 37, 90, -152])
        {
            ComplexSpan column = new ComplexTable(new Arena(), 1, antennas)[0];
            (double sine, double cosine) = double.SinCosPi(angle / 180);
            new LocalScattering(new Arena(), antennas, spreadDeg).FirstColumn(1, cosine, sine, column);
            Matrix<Complex> expected = DenseArrays.Correlation(antennas, angle, spreadDeg);
            for (int m = 0; m < antennas; m++)
            {
                Assert.InRange((column[m, 0] - expected[m, 0]).Magnitude, 0, 1e-12);
            }
        }
    }

    [Theory]
    [InlineData(2, 2, 15, 5)]
    [InlineData(1, 4, 15, 15)]
    [InlineData(1, 64, 10, 0)]
    [InlineData(5, 1, 30, 10)]
    [InlineData(3, 5, 0, 8)]
    [InlineData(4, 8, 0, 0)]
    [InlineData(4, 8, 15, 5)]
    [InlineData(4, 3, 0.01, 0.01)]
    [InlineData(2, 3, 180, 180)]
    [InlineData(16, 24, 15, 5)]
    public void Planar_series_and_quadrature_equal_the_integral(int rows, int columns, double spreadDeg, double elevationSpreadDeg)
    {
        static ComplexLanes Phasor(double degrees) => new(double.CosPi(degrees / 180), double.SinPi(degrees / 180));
        Aperture array = new(rows, columns, double.DegreesToRadians(spreadDeg), double.DegreesToRadians(elevationSpreadDeg));
        ComplexSpan lags = new ComplexTable(new Arena(), 1, array.Grid.Lags)[0];
        int[] places = [.. Enumerable.Range(0, rows * columns).Select(antenna => array.Grid.IndexOf(antenna / columns, antenna % columns))];
        PlanarScattering[] methods = [new ScatteringQuadrature(new Arena(), array), new ScatteringSeries(new Arena(), array)];
        foreach ((double angle, double elevation) in new[] { (37.0, -12.0), (-152, 60), (90, -90) })
        {
            Complex[] expected = DenseArrays.Correlation(rows * columns, angle, spreadDeg, rows, elevation, elevationSpreadDeg)
                .ToColumnMajorArray();
            foreach (PlanarScattering method in methods)
            {
                Complex[] column = new Complex[lags.Length];
                method.FindLags(new(Phasor(angle), Phasor(elevation)), lags);
                lags.GetLane(0, column);
                IEnumerable<Complex> found =
                    places.SelectMany(_ => places, (b, a) => a >= b ? column[a - b] : Complex.Conjugate(column[b - a]));
                Assert.InRange(found.Zip(expected).Max(pair => (pair.First - pair.Second).Magnitude), 0, 1e-12);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_k_factor_of_minus_100_db_is_rayleigh_fading(int seed)
    {
        Network network = RandomNetworks.DrawRealistic(seed);
        Network With(double[]? kFactorDb) =>
            network with { Sites = [.. network.Sites.Select(site => site with { KFactorDb = kFactorDb })] };

        // The LOS component still has 1e-5 of the amplitude. This can be all that remains of a weak user's estimate after a method has
        // nulled a strong user on its pilot, so such methods are tested with a smaller K-factor.
        Network faint = With([.. network.Pilots.Select(_ => -100.0)]);
        Near.Equal(With(null).Evaluate("downlink/mr/equal").Se, faint.Evaluate("downlink/mr/equal").Se, 1e-5);
        Near.Equal(With(null).Evaluate("uplink/mr/full", 11).Se, faint.Evaluate("uplink/mr/full", 11).Se, 2e-3);
        AssertSame(With(null), With([.. network.Pilots.Select(_ => -300.0)]), 1e-7);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void One_row_with_almost_no_elevation_is_the_linear_array(int seed)
    {
        Network line = RandomNetworks.Draw(seed);
        AssertSame(line, line with { ElevationSpreadDeg = 1e-9 }, 1e-6);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    public void Drawn_pilot_signals_have_the_models_covariance(double distortion)
    {
        const int Blocks = 20_000;
        Network network = new Scenario
        {
            Antennas = 6,
            CentralAntennas = 0,
            ApAntennas = 6,
            Users = 11,
            PilotLength = 9,
            AngularSpreadDeg = 15,
        }.Drop(3, 0);
        ChannelStatistics statistics = new(network.ToDrop());
        statistics.Update(distortion / (1 - distortion));
        Complex[] signal = new Complex[6 * 9 * Blocks];
        new PilotSignals(statistics.Drop.Shape).Draw(statistics, 0, 0, signal);

        Matrix<Complex> samples = Matrix<Complex>.Build.Dense(6 * 9, Blocks, signal),
            measured = samples.ConjugateTransposeAndMultiply(samples) / Blocks;
        DenseModel dense = new(network, distortion);
        Matrix<Complex> expected = Enumerable.Range(0, 9).Select(pilot => dense.Gamma(0, pilot)).Aggregate((a, b) => a.DiagonalStack(b));
        foreach ((int a, int b, Complex entry) in (measured - expected).EnumerateIndexed())
        {
            Assert.InRange(entry.Magnitude / Math.Sqrt(expected[a, a].Real * expected[b, b].Real), 0, 4 / Math.Sqrt(Blocks));
        }
    }

    private static void AssertSame(Network expected, Network actual, double tolerance)
    {
        Scheme[] schemes = [.. Scheme.All.Where(scheme => !scheme.IsSolved && scheme.Method != "zf")];
        Assert.All(
            expected.Evaluate(schemes, 11).Zip(actual.Evaluate(schemes, 11)),
            pair => Near.Equal(pair.First.Se, pair.Second.Se, tolerance, pair.First.Scheme.Name));
    }
}
