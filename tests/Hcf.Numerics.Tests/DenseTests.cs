using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Hcf.Numerics.Tests;

public class DenseTests
{
    public static TheoryData<int, int> Shapes => new() { { 1, 1 }, { 7, 3 }, { 3, 7 }, { 5, 5 }, { 20, 8 } };

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Cross_products_add_the_inner_product_of_every_pair_of_lanes(int length, int rows)
    {
        Random random = new(length);
        Matrix<Complex>[] left = Samples.PerLane(() => Samples.Matrix(random, length, rows));
        Matrix<Complex>[] right = Samples.PerLane(() => Samples.Matrix(random, length, 1));
        LaneSpan sums = new LaneTable(new Arena(), 1, (rows + 1) * Lanes.Count * Lanes.Count)[0];
        sums.Scalars.Fill(1);

        CrossProducts.Add(Samples.Pack(left), Samples.Pack(right)[0], sums);

        // The sums after the last row must keep their value.
        for (int k = 0; k < sums.Length; k++)
        {
            for (int lane = 0; lane < Lanes.Count; lane++)
            {
                (int row, int leftLane) = Math.DivRem(k, Lanes.Count);
                double added = row < rows ? left[leftLane].Column(row).ConjugateDotProduct(right[lane].Column(0)).Real : 0;
                Assert.Equal(1 + added, sums.At(k, lane), 1e-12);
            }
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(7)]
    [InlineData(12)]
    [InlineData(261)]
    public void A_real_factor_and_a_gram_matrix_give_the_product_with_the_inverse(int size)
    {
        Random random = new(size);
        Matrix<double>[] roots = Samples.PerLane(() => Samples.Matrix(random, size, size).Real());
        LaneTable tables = new(new Arena(), 3, size * size * Lanes.Count);
        SymmetricCholesky factor = new(tables[0], size);
        Matrix<double>[] matrices = Array.ConvertAll(roots, root => root.TransposeAndMultiply(root));
        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            foreach ((int a, int b, double entry) in roots[lane].EnumerateIndexed())
            {
                factor.Row(Math.Max(a, b)).At(Math.Min(a, b), lane) = matrices[lane][a, b];
                tables[1].At(a * size + b, lane) = entry;
            }
        }

        Assert.True(factor.Factor(0.5).AtLeast(0.5));
        factor.SolveRows(tables[1]);
        LaneGram.Of(tables[1], size, tables[2]);

        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            Matrix<double> expected =
                roots[lane] * (matrices[lane] + 0.5 * Matrix<double>.Build.DenseIdentity(size)).Solve(roots[lane].Transpose());
            Assert.InRange(
                expected.EnumerateIndexed().Where(entry => entry.Item2 <= entry.Item1)
                    .Max(entry => Math.Abs(entry.Item3 - tables[2].At(entry.Item1 * size + entry.Item2, lane))),
                0, 1e-10);
        }
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void The_pseudo_inverse_equals_the_dense_one_at_any_rank(int length, int count)
    {
        Random random = new(length);
        int[] ranks = Samples.PerLane(() => random.Next(1, Math.Min(length, count) + 1));
        Matrix<Complex>[] left = [.. ranks.Select(rank => Samples.Matrix(random, length, rank))],
            right = [.. ranks.Select(rank => Samples.Matrix(random, rank, count))];
        ComplexTable vectors = new(new Arena(), 1, length);

        new PseudoInverse(new Arena(), count)
            .Apply(Samples.Pack([.. left.Zip(right, (a, b) => a * b)]), count, length, [count / 2], vectors);

        // For H = A B, with both of full rank, (Hᴴ)⁺ = A (AᴴA)⁻¹ (B Bᴴ)⁻¹ B.
        Samples.AssertLanes(
            lane => left[lane] * left[lane].ConjugateTransposeThisAndMultiply(left[lane])
                .Solve(right[lane].ConjugateTransposeAndMultiply(right[lane]).Solve(right[lane].Column(count / 2))),
            vectors[0]);
    }

    [Fact]
    public void The_pseudo_inverse_stays_accurate_for_columns_of_very_different_size()
    {
        Random random = new(1);
        Matrix<Complex> scales = Matrix<Complex>.Build.DenseOfDiagonalArray([1e-9, 1e5, 1, 1e-4, 1e6]);
        Matrix<Complex>[] h = Samples.PerLane(() => Samples.Matrix(random, 9, 5));
        ComplexTable vectors = new(new Arena(), 5, 9);

        new PseudoInverse(new Arena(), 5).Apply(Samples.Pack([.. h.Select(matrix => matrix * scales)]), 5, 9, [0, 1, 2, 3, 4], vectors);

        for (int k = 0; k < 5; k++)
        {
            Samples.AssertLanes(lane => h[lane].ConjugateTranspose().PseudoInverse().Column(k) / scales[k, k], vectors[k]);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(19)]
    public void A_hermitian_factor_solves_like_a_dense_one(int size)
    {
        Random random = new(size);
        Matrix<Complex> matrix = Samples.Toeplitz(random, size);
        Matrix<Complex>[] sides = Samples.PerLane(() => Samples.Matrix(random, size, 1));
        (HermitianFactor factor, ComplexTable x) = (new(new Arena(), size), Samples.Pack(sides));
        foreach ((int row, int column, Complex entry) in matrix.EnumerateIndexed().Where(at => at.Item1 >= at.Item2))
        {
            factor.Set(row, column, entry);
        }

        factor.Factor(0);
        factor.SolveLower(x, 1, 0);
        factor.SolveUpper(x[0]);

        Samples.AssertLanes(lane => matrix.Solve(sides[lane]).Column(0), x[0]);
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    [InlineData(4, 2)]
    [InlineData(16, 3)]
    [InlineData(39, 2)]
    [InlineData(98, 4)]
    public void A_sample_product_equals_the_dense_one(int length, int inner)
    {
        Random random = new(length);
        Matrix<Complex> left = Samples.Matrix(random, 3, inner), right = Samples.Matrix(random, inner, length);
        Complex[] product = SampleProduct.Of(left.ToRowMajorArray(), right.ToRowMajorArray(), inner);
        Assert.All((left * right).ToRowMajorArray().Zip(product), pair => Assert.InRange((pair.First - pair.Second).Magnitude, 0, 1e-14));
    }

    [Theory]
    [InlineData(7)]
    [InlineData(70)]
    [InlineData(72)]
    public void An_m_matrix_gives_the_dense_solution(int size)
    {
        Random random = new(size);
        Matrix<double> f = Matrix<double>.Build.Dense(size, size, (_, _) => random.NextDouble());
        (LaneTable columns, MMatrix matrix) = (new(new Arena(), size, size), new(new Arena(), size));
        for (int j = 0; j < size; j++)
        {
            f.Column(j).ToArray().CopyTo(columns.Row(j));
            (matrix.First.At(0, j), matrix.Second.At(0, j)) = (1, j);
        }

        Assert.True(matrix.Solve(size, columns));

        Matrix<double> sides = Matrix<double>.Build.Dense(size, 2, (j, side) => side == 0 ? 1 : j);
        Matrix<double> solved = ((size * Matrix<double>.Build.DenseIdentity(size)) - f).Solve(sides);
        Near.Equal(solved.ToColumnMajorArray(), [.. matrix.First.Scalars[..size], .. matrix.Second.Scalars[..size]], 1e-12);
    }

    [Fact]
    public void An_m_matrix_is_solved_above_its_spectral_radius_and_refused_below()
    {
        (LaneTable columns, MMatrix matrix) = (new(new Arena(), 2, 2), new(new Arena(), 2));
        (columns[1, 0], columns[0, 1], matrix.First.At(0, 0), matrix.Second.At(0, 1)) = (1, 4, 1, 5);

        Assert.True(matrix.Solve(3, columns));
        Near.Equal([0.6, 0.8], matrix.First.Scalars[..2].ToArray(), 1e-15);
        Near.Equal([1, 3], matrix.Second.Scalars[..2].ToArray(), 1e-15);
        Assert.False(matrix.Solve(1.9, columns));
    }

    [Fact]
    public void Anderson_acceleration_finds_a_slow_linear_fixed_point_at_once()
    {
        (Anderson anderson, LaneTable rows) = (new(new Arena(), 2, 2), new(new Arena(), 3, 2));
        rows.Row(2).Fill(1);
        for (int step = 0; step < 6; step++)
        {
            (rows[1, 0], rows[1, 1]) = (0.99 * rows[0, 0] + 1, 0.5 * rows[0, 1] + 1);
            anderson.Step(rows[0], rows[1], rows[2]);
        }

        Near.Equal([100, 2], rows.Row(0).ToArray(), 1e-5);
    }
}
