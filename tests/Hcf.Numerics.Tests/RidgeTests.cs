using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using CVector = MathNet.Numerics.LinearAlgebra.Vector<System.Numerics.Complex>;

namespace Hcf.Numerics.Tests;

public class RidgeTests
{
    private const double Ridge = 0.3;

    [Theory]
    [MemberData(nameof(DenseTests.Shapes), MemberType = typeof(DenseTests))]
    public void The_vector_and_its_ratio_equal_the_dense_ones(int length, int count)
    {
        Random random = new(length);
        Matrix<Complex>[] h = Samples.PerLane(() => Samples.Matrix(random, length, count));
        (RidgeInverse inverse, ComplexTable vectors) = (new(new Arena()), new(new Arena(), 1, length));

        inverse.Apply(Samples.Pack(h), count, length, Ridge, [count / 2], vectors);

        Samples.AssertLanes(lane => Vector(h[lane], count / 2), vectors[0]);
        Near.Equal([.. h.Select(matrix => Ratio(matrix, count / 2))], inverse.Ratios.Slice(0, 1).Scalars.ToArray(), 1e-12);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(11)]
    public void Overlapping_parts_equal_the_dense_ones_each_on_its_own(int count)
    {
        Random random = new(count);
        int[] edges = [0, .. Enumerable.Range(1, 70).Select(segment => 3 * segment + random.Next(3))];
        (int[] Segments, int[] Wanted)[] parts =
        [
            .. Enumerable.Range(0, count).Select(part =>
                (Enumerable.Range(0, 70).Where(i => Math.Abs(i - 6 * part) < 15 && random.Next(9) > 0).ToArray(), new[] { part })),
        ];
        Matrix<Complex>[] h = Samples.PerLane(() => Samples.Matrix(random, edges[^1], count));
        (RidgeInverse inverse, ComplexTable vectors) = (new(new Arena()), new(new Arena(), count, edges[^1]));

        inverse.Apply(Samples.Pack(h), count, new RidgeParts(edges, parts), Ridge, vectors);

        for (int part = 0; part < count; part++)
        {
            bool Has(int row) => parts[part].Segments.Any(segment => edges[segment] <= row && row < edges[segment + 1]);
            Matrix<Complex>[] own = [.. h.Select(matrix => matrix.MapIndexed((row, _, entry) => Has(row) ? entry : 0))];
            Samples.AssertLanes(lane => own[lane] * WithRidge(own[lane].ConjugateTranspose()).Inverse().Column(part), vectors[part]);
            Near.Equal(Ratio(own[0], part), inverse.Ratios.At(part, 0), 1e-11);
        }
    }

    [Theory]
    [InlineData(3, 2, 1e4)]
    [InlineData(2, 3, 1e4)]
    [InlineData(3, 2, 1e-5)]
    [InlineData(2, 3, 0)]
    public void A_ratio_that_rounding_may_have_spoilt_is_zero(int length, int count, double scale)
    {
        Random random = new(1);
        RidgeInverse inverse = new(new Arena());

        inverse.Apply(Samples.Pack(Samples.PerLane(() => scale * Samples.Matrix(random, length, count))), count, length, Ridge, [0], null);

        Assert.All(inverse.Ratios.Slice(0, 1).Scalars.ToArray(), ratio => Assert.Equal(0, ratio));
    }

    /// <summary>H Hᴴ + α I.</summary>
    private static Matrix<Complex> WithRidge(Matrix<Complex> h) =>
        h.ConjugateTransposeAndMultiply(h) + (Ridge * Matrix<Complex>.Build.DenseIdentity(h.RowCount));

    private static CVector Vector(Matrix<Complex> h, int i) => WithRidge(h).Solve(h.Column(i));

    private static double Ratio(Matrix<Complex> h, int i) =>
        h.Column(i).ConjugateDotProduct(WithRidge(h.MapIndexed((_, j, entry) => j == i ? 0 : entry)).Solve(h.Column(i))).Real;
}
