using System.Numerics;
using Hcf.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Hcf.Radio.Tests;

/// <summary>Both forms of the statistics, for any array that each can hold, against MathNet's dense matrices.</summary>
public class SiteStatisticsTests
{
    private const int Users = 11;

    public static TheoryData<bool, int, int> Arrays => new()
    {
        { false, 1, 1 }, { false, 1, 4 }, { false, 1, 7 }, { false, 1, 12 },
        { true, 1, 1 }, { true, 1, 2 }, { true, 1, 4 }, { true, 1, 7 }, { true, 2, 2 }, { true, 3, 1 }, { true, 3, 5 }, { true, 4, 6 },
    };

    [Theory]
    [MemberData(nameof(Arrays))]
    public void Draws_are_coloured_with_the_cholesky_factors_in_the_antennas_basis(bool isDense, int rows, int columns)
    {
        (Network network, SiteStatistics site) = Make(isDense, rows, columns);
        Matrix<Complex> white = Matrix<Complex>.Build.Dense(rows * columns, 1, (n, _) => new(Math.Sin(3 * n + 1), Math.Cos(n)));
        ComplexSpan lanes = new ComplexTable(new Arena(), 1, rows * columns)[0];
        site.FactorChannels();

        lanes.SetLane(1, white.ToColumnMajorArray());
        site.ColourChannel(0, lanes);
        AssertLane(DenseArrays.Of(network)(0, 1).Cholesky().Factor * white, lanes, 1);

        lanes.SetLane(1, white.ToColumnMajorArray());
        site.ColourPilot(0, lanes);
        AssertLane(new DenseModel(network).Gamma(0, network.Pilots[1]).Cholesky().Factor * white, lanes, 1);
    }

    [Theory]
    [MemberData(nameof(Arrays))]
    public void The_forms_and_the_weighted_sum_of_the_errors_are_those_of_the_dense_matrices(bool isDense, int rows, int columns)
    {
        (Network network, SiteStatistics site) = Make(isDense, rows, columns);
        (DenseModel dense, NetworkShape shape, int size) = (new(network), site.Drop.Shape, rows * columns);
        Matrix<Complex> v = Matrix<Complex>.Build.Dense(size, 1, (n, _) => new(Math.Cos(2 * n), Math.Sin(5 * n + 1)));
        ComplexTable vectors = new(shape.Arena, 1, size);
        LaneTable forms = new(shape.Arena, 1, shape.PaddedUsers * Lanes.Count), weights = new(shape.Arena, 1, Users);
        HermitianFactor sum = new(shape.Arena, size);
        vectors[0].SetLane(0, v.ToColumnMajorArray());
        Array.ForEach(shape.Everyone, k => weights[0, k] = k % 4);

        new ErrorForms(shape).AddForms(site, vectors, [0], forms);
        site.SetErrorSum(weights[0], 2, sum);

        Matrix<Complex> expected = shape.Everyone.Aggregate(
            2 * Matrix<Complex>.Build.DenseIdentity(size), (total, k) => total + k % 4 * dense.Error(0, k));
        Near.Equal(
            [.. shape.Everyone.Select(k => v.ConjugateTransposeThisAndMultiply(dense.Error(0, k) * v)[0, 0].Real)],
            [.. shape.Everyone.Select(k => forms[0].At(k, 0))], 1e-8);
        Assert.InRange((Matrix<Complex>.Build.Dense(size, size, sum.Get) - expected).FrobeniusNorm(), 0, 1e-9 * expected.FrobeniusNorm());
    }

    private static (Network, SiteStatistics) Make(bool isDense, int rows, int columns)
    {
        Network network = new Scenario
        {
            Antennas = rows * columns,
            CentralAntennas = rows * columns,
            CentralRows = rows,
            Users = Users,
            PilotLength = 3,
            Placement = Placement.UniformArea,
            AngularSpreadDeg = 60,
            ElevationSpreadDeg = 40,
        }.Drop(1, 0);
        Drop drop = network.ToDrop();
        SiteWorkspace work = new(drop);
        SiteStatistics site = isDense ? new DenseStatistics(drop, 0, work) : new ToeplitzStatistics(drop, 0, work);
        work.Sharing.Update(drop.Pilots);
        site.Update(1);
        return (network, site);
    }

    private static void AssertLane(Matrix<Complex> expected, ComplexSpan actual, int lane)
    {
        Complex[] found = new Complex[actual.Length];
        actual.GetLane(lane, found);
        Assert.All(
            expected.Column(0).Zip(found), pair => Assert.InRange((pair.First - pair.Second).Magnitude, 0, 1e-8 * expected.L2Norm()));
    }
}
