using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Hcf.Numerics.Tests;

public class NonNegativeStepTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(30)]
    public void The_step_meets_the_conditions_of_a_minimum_over_x_from_0(int size)
    {
        Normal normal = new(new Random(size));
        for (int trial = 0; trial < 30; trial++)
        {
            Matrix<double> root = Matrix<double>.Build.Random(size, size + 3, normal), hessian = root * root.Transpose();
            Vector<double> descent = 5 * Vector<double>.Build.Random(size, normal);
            Vector<double> start = Vector<double>.Build.Random(size, normal).PointwiseMaximum(0);
            double[] x = new double[size];

            new NonNegativeStep(size).Solve(hessian.ToRowMajorArray(), [.. descent], [.. start], x);

            Vector<double> gradient = (hessian * (Vector<double>.Build.Dense(x) - start)) - descent;
            Assert.All(x.Zip(gradient), each => Assert.InRange(Math.Min(each.First, each.Second), -1e-5, 1e-5));
        }
    }
}
