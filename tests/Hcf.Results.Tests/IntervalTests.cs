using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;

namespace Hcf.Results.Tests;

public class IntervalTests
{
    private const int Users = 8;

    private static readonly ConcurrentDictionary<int, StoredScheme> Sources = new();

    /// <summary>SE is log-normal, with a part that an epoch's users share, so its true 5% point is exp(−1.645).</summary>
    [Theory]
    [InlineData(1, 0.5, 1.0)]
    [InlineData(5, 0.0, 1.0)]
    [InlineData(20, 0.5, 1.0)]
    [InlineData(30, 1.0, 1.0)]
    [InlineData(100, 0.9, 0.99)]
    [InlineData(400, 0.0, 0.975)]
    [InlineData(400, 0.5, 0.975)]
    [InlineData(400, 1.0, 0.98)]
    public void The_interval_holds_the_true_value_95_times_in_100(int epochs, double correlation, double mostCoverage)
    {
        const int Trials = 1500;
        Random random = new(epochs);
        double truth = Math.Exp(-1.6448536269514722);

        int covered = Enumerable.Range(0, Trials).Count(_ =>
        {
            LikelySe se = Summarise([.. Enumerable.Range(0, epochs).Select(_ => Epoch(random, correlation))]);
            return se.Low <= truth && truth <= se.High;
        });

        Assert.InRange((double)covered / Trials, 0.93, mostCoverage);
    }

    [Fact]
    public void Copies_of_one_user_do_not_narrow_the_interval()
    {
        double[][] alone = [.. Enumerable.Range(1, 2000).Select(epoch => new double[] { epoch })];

        LikelySe copied = Summarise([.. alone.Select(epoch => Enumerable.Repeat(epoch[0], Users).ToArray())]);

        // By the binomial distribution, the 5% point of 2000 samples lies between the 81st and the 120th sample.
        Assert.InRange(copied.Low, 80, 82);
        Assert.InRange(copied.High, 119, 122);
    }

    [Fact]
    public void One_epoch_bounds_it_only_by_zero_and_the_best_user() =>
        Assert.Equal(new LikelySe(1.2, 0, 5) { IsBounded = false }, Summarise([[3, 1, 5, 2, 4]]));

    [Fact]
    public void The_epochs_that_the_warning_asks_for_bound_it_even_where_all_users_fare_alike() =>
        Assert.True(Summarise([.. Enumerable.Range(1, WoodruffLevels.AlwaysEnough).Select(se => new double[] { se, se })]).IsBounded);

    [Fact]
    public void Users_whom_nothing_reaches_give_an_interval_of_zero() =>
        Assert.Equal(new LikelySe(0, 0, 0), Summarise([.. Enumerable.Repeat(new double[Users], 200)]));

    private static double[] Epoch(Random random, double correlation)
    {
        double shared = Math.Sqrt(correlation) * Normal.Sample(random, 0, 1);
        return [.. Enumerable.Range(0, Users).Select(_ => Math.Exp(shared + (Math.Sqrt(1 - correlation) * Normal.Sample(random, 0, 1))))];
    }

    private static LikelySe Summarise(double[][] epochs)
    {
        SchemeSummariser summariser = new(Sources.GetOrAdd(epochs[0].Length, MadeUpRun.Source));
        while (summariser.Result is null)
        {
            Array.ForEach(epochs, row => summariser.Add(row));
            summariser.EndPass();
        }

        return summariser.Result.Likely;
    }
}
