using System.Numerics;
using Hcf.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Hcf.Radio.Tests;

public class SiteStatisticsTests
{
    public static TheoryData<int> Seeds => RandomNetworks.Seeds(12);

    [Theory]
    [MemberData(nameof(KnownAnswerTests.Networks), MemberType = typeof(KnownAnswerTests))]
    public void Dense_statistics_give_the_known_answers(string name) => KnownAnswerTests.Check(name, dense: true);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_mix_of_dense_and_toeplitz_sites_changes_no_scheme(int seed)
    {
        Network network = seed % 2 == 0 ? RandomNetworks.Draw(seed) : RandomNetworks.DrawRealistic(seed);
        Scheme[] schemes = [.. Scheme.All.Where(scheme => !scheme.IsSolved && scheme.Method != "zf")];

        IReadOnlyList<SchemeResult> mixed = network.EvaluateDensely(schemes, 11, DenseArrays.Of(network), site => site % 2 == 0);

        Assert.All(
            network.Evaluate(schemes, 11).Zip(mixed), pair => Near.Equal(pair.First.Se, pair.Second.Se, 1e-7, pair.First.Scheme.Name));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Any_covariance_gives_the_uplink_of_the_dense_equations(int seed)
    {
        Network network = RandomNetworks.Draw(seed).WithObservation();
        Func<int, int, Matrix<Complex>> correlation = Arbitrary(network);
        DenseModel dense = new(network, correlation: correlation);
        foreach (string method in (string[])["mr", "mmse", "p-mmse", "rzf"])
        {
            Scheme[] schemes = [Scheme.Find($"uplink/{method}/full")!, Scheme.Find($"uplink/{method}/max-min")!];
            IReadOnlyList<SchemeResult> results = network.EvaluateDensely(schemes, 1, correlation);
            Near.Equal(dense.UplinkSe(method), results[0].Se, 1e-7, method);
            Near.Equal(dense.UplinkOptimum(method), results[1].Se.Min(), 1e-7, method);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Any_array_that_is_symmetric_about_its_centre_gives_the_downlink_of_the_dense_equations(int seed)
    {
        Network network = RandomNetworks.Draw(seed);
        Func<int, int, Matrix<Complex>> any = Arbitrary(network);
        Matrix<Complex> Symmetric(int s, int k)
        {
            Matrix<Complex> r = any(s, k);
            return r.MapIndexed((a, b, entry) => (entry + Complex.Conjugate(r[r.RowCount - 1 - a, r.RowCount - 1 - b])) / 2);
        }

        DenseModel dense = new(network, correlation: Symmetric);

        Near.Equal(
            dense.DownlinkSe(dense.EqualEta(), coherent: true),
            network.EvaluateDensely([Scheme.Find("downlink/mr/equal")!], 1, Symmetric)[0].Se, 1e-8);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_channel_is_coloured_with_the_cholesky_factor(bool dense)
    {
        Network network = new Scenario { Antennas = 5, CentralAntennas = 5, Users = 1, AngularSpreadDeg = 60 }.Drop(1, 0);
        Func<int, int, Matrix<Complex>> correlation = dense ? Arbitrary(network) : DenseArrays.Of(network);
        ChannelStatistics statistics = new(network.ToDrop(), s => dense ? network.AtSite(correlation, s) : null);
        Complex[] white = [1, new(0, 2), -3, new(4, -1), 0.5], channel = new Complex[5];
        ComplexSpan lanes = new ComplexTable(new Arena(), 1, 5)[0];
        lanes.SetLane(0, white);

        statistics.Update(0);
        statistics[0].FactorChannels();
        statistics[0].ColourChannel(0, lanes);

        lanes.GetLane(0, channel);
        Matrix<Complex> expected = correlation(0, 0).Cholesky().Factor * Matrix<Complex>.Build.Dense(5, 1, white);
        Assert.All(expected.Column(0).Zip(channel), pair => Assert.InRange((pair.First - pair.Second).Magnitude, 0, 1e-10));
    }

    /// <summary>Covariances without any structure, whose diagonals have the mean 1.</summary>
    private static Func<int, int, Matrix<Complex>> Arbitrary(Network network) => (s, k) =>
    {
        (Random random, int size) = (new(100 * s + k), network.Sites[s].Antennas);
        Matrix<Complex> root =
            Matrix<Complex>.Build.Dense(size, size + 1, (_, _) => new(random.NextDouble() - 0.3, random.NextDouble() - 0.5));
        Matrix<Complex> r = root.ConjugateTransposeAndMultiply(root);
        return r * (size / r.Trace().Real);
    };
}
