using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Hcf.Numerics.Tests;

public class ToeplitzTests
{
    public static TheoryData<int> Sizes => [1, 2, 3, 4, 5, 8, 17, 34];

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Levinson_solves_and_colours_like_a_dense_cholesky(int size)
    {
        Random random = new(size);
        Matrix<Complex>[] gammas = Samples.PerLane(() => Samples.Toeplitz(random, size)),
            sides = Samples.PerLane(() => Samples.Matrix(random, size, 1));
        ComplexTable work = new(new Arena(), 4, size);
        ComplexSpan right = Samples.Pack(sides)[0];
        Levinson levinson = new(Samples.Pack(gammas)[0], work[0], new LaneTable(new Arena(), 1, size * Lanes.Count)[0], work[1]);

        levinson.Factor(right, work[2]);
        levinson.Solve(right, work[3]);
        levinson.Colour(right);

        Samples.AssertLanes(lane => gammas[lane].Solve(sides[lane]).Column(0), work[2]);
        Samples.AssertLanes(lane => gammas[lane].Solve(sides[lane]).Column(0), work[3]);
        Samples.AssertLanes(lane => (gammas[lane].Cholesky().Factor * sides[lane]).Column(0), right);
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    [InlineData(48)]
    [InlineData(98)]
    [InlineData(192)]
    public void A_product_equals_the_dense_one(int size)
    {
        Random random = new(size);
        Matrix<Complex>[] matrices = Samples.PerLane(() => Samples.Toeplitz(random, size)),
            sides = Samples.PerLane(() => Samples.Matrix(random, size, 1));
        ComplexSpan diagonals = new ComplexTable(new Arena(), 1, 2 * size)[0], product = new ComplexTable(new Arena(), 1, size)[0];

        ToeplitzProduct.Unfold(Samples.Pack(matrices)[0], 3, diagonals);
        ToeplitzProduct.Multiply(diagonals, Samples.Pack(sides)[0], product, new ComplexTable(new Arena(), 1, 4 * size)[0]);

        Samples.AssertLanes(lane => (3 * matrices[lane] * sides[lane]).Column(0), product);
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void A_sandwichs_generator_gives_its_diagonal_sums(int size)
    {
        Random random = new(size);
        Matrix<Complex> r = Samples.Toeplitz(random, size), gamma = Samples.Toeplitz(random, size), p = r * gamma.Solve(r);
        Matrix<Complex> x = gamma.Inverse().SubMatrix(0, size, 0, 1), u = r * x / Math.Sqrt(x[0, 0].Real);
        ComplexSpan sums = new ComplexTable(new Arena(), 1, size)[0];

        Sandwich.DiagonalSums(
            Samples.Pack(Samples.PerLane(() => p))[0], Samples.Pack(Samples.PerLane(() => u))[0].Slice(1, size - 1), sums);

        Samples.AssertLanes(_ => Enumerable.Range(0, size).Select(m => p.SubMatrix(m, size - m, 0, size - m).Trace()), sums);
    }
}
