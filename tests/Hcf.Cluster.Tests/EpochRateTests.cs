namespace Hcf.Cluster.Tests;

public class EpochRateTests
{
    [Theory]
    [InlineData(5, 10, 4)]
    [InlineData(30, 10, 4)]
    [InlineData(40, 10, 2)]
    [InlineData(50, 10, 0)]
    public void The_rate_is_that_of_the_last_twenty_seconds_and_the_sum_of_the_nodes(int now, double steady, double gone)
    {
        EpochRate pace = new();
        for (int second = 1; second <= now; second++)
        {
            pace.Add(second, "steady", 10, work: 1, leaseSeconds: 1);
            if (second <= 30)
            {
                pace.Add(second, "gone", 4, work: 2, leaseSeconds: 1);
            }

            pace.Advance(second);
        }

        Assert.Equal((steady, gone), (pace.EpochsPerSecondOf("steady"), pace.EpochsPerSecondOf("gone")));
        Assert.Equal((steady + gone, 1 + (gone / 2)), (pace.EpochsPerSecond, pace.WorkPerSecond));
    }

    [Fact]
    public void Epochs_of_a_hundred_seconds_have_a_rate_between_their_results_and_none_once_they_stop()
    {
        EpochRate pace = new();
        List<double> rates = [];
        for (int second = 1; second <= 1000; second++)
        {
            if (second % 100 == 0 && second <= 600)
            {
                pace.Add(second, "slow", 1, work: 100, leaseSeconds: 100);
            }

            pace.Advance(second);
            rates.Add(pace.EpochsPerSecond);
        }

        Assert.All(rates[300..699], rate => Assert.Equal(0.01, rate, 1e-12));
        Assert.Equal((0, 0), (pace.EpochsPerSecond, pace.WorkPerSecond));
    }
}
