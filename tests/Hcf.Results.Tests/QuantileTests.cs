using CsCheck;
using MathNet.Numerics.Statistics;

namespace Hcf.Results.Tests;

public class QuantileTests
{
    private static readonly Gen<double> AnySe = Gen.Frequency(
        (10, Gen.Double[-8, 1].Select(exponent => Math.Pow(10, exponent))),
        (5, Gen.Int[0, 40].Select(step => 1 + (step * 1e-15))),
        (1, Gen.Double[-300, -8].Select(exponent => Math.Pow(10, exponent))),
        (2, Gen.OneOf(0.0, -0.0, 2.5)));

    [Fact]
    public void Running_percentiles_are_within_one_percent_and_zeros_are_exact() => AnySe.Array[1, 300].Holds(samples =>
    {
        double[] percentiles = CdfOf(samples).Percentiles(), curve = CdfOf(samples).Curve();

        Assert.Equal(101, percentiles.Length);
        for (int percent = 0; percent <= 100; percent++)
        {
            double exact = Plain(samples, percent / 100.0);
            Assert.InRange(percentiles[percent], 0.99 * exact, 1.01 * exact);
            Assert.InRange(curve[percent], 0.984 * exact, 1.016 * exact);
        }
    });

    [Fact]
    public void Merged_CDFs_equal_the_CDF_of_all_samples() => Gen.Select(AnySe.Array[0, 50], AnySe.Array[0, 50]).Holds(example =>
    {
        (double[] some, double[] others) = example;
        RunningCdf merged = CdfOf(some);
        merged.Merge(CdfOf(others));

        Assert.Equal(CdfOf([.. some, .. others]).Percentiles(), merged.Percentiles());
    });

    [Fact]
    public void A_search_finds_the_exact_quantile_in_five_passes_however_little_it_may_hold() =>
        Gen.Select(AnySe.Array[1, 300], Gen.OneOf(0, 0.05, 0.37, 0.5, 0.9, 1), Gen.OneOf(0, 1, 7, 1000)).Holds(example =>
        {
            (double[] samples, double level, int capacity) = example;
            double exact = Plain(samples, level);

            Assert.InRange(Search(samples, level, capacity), exact * (1 - 1e-15), exact * (1 + 1e-15));
        });

    [Fact]
    public void Quantiles_follow_the_seventh_definition_of_Hyndman_and_Fan_as_NumPy_does()
    {
        double[] samples = [.. Enumerable.Range(1, 1234).Select(i => Math.Abs(Math.Sin(i)))];

        Assert.Equal(samples.QuantileCustom(0.05, QuantileDefinition.R7), Search(samples, 0.05, 4), 1e-14);
        Assert.Equal(3.5, Search([10, 7, 4, 3, 2, 1], 0.5, 4));
    }

    private static double Search(double[] samples, double level, int capacity)
    {
        QuantileSearch search = new(CdfOf(samples), level, capacity);
        for (int pass = 0; pass < 5; pass++)
        {
            Array.ForEach([.. samples.Chunk(7)], chunk => search.Add(chunk));
            search.EndPass();
        }

        return Assert.NotNull(search.Value);
    }

    private static double Plain(double[] samples, double level)
    {
        double[] sorted = [.. samples.Select(Math.Abs).Order()];
        double place = (sorted.Length - 1) * level;
        return double.Lerp(sorted[(int)place], sorted[(int)Math.Ceiling(place)], place % 1);
    }

    private static RunningCdf CdfOf(double[] samples)
    {
        RunningCdf cdf = new();
        cdf.Add(samples);
        return cdf;
    }
}
