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
        EpochRate rate = new();
        for (int second = 1; second <= now; second++)
        {
            rate.Add(second, "steady", 10, work: 1, leaseSeconds: 1);
            if (second <= 30)
            {
                rate.Add(second, "gone", 4, work: 2, leaseSeconds: 1);
            }

            rate.Advance(second);
        }

        Assert.Equal((steady, gone), (rate.EpochsPerSecondOf("steady"), rate.EpochsPerSecondOf("gone")));
        Assert.Equal((steady + gone, 1 + (gone / 2)), (rate.EpochsPerSecond, rate.WorkPerSecond));
    }

    [Fact]
    public void Epochs_of_a_hundred_seconds_have_a_rate_between_their_results_and_none_once_they_stop()
    {
        EpochRate rate = new();
        List<double> rates = [];
        for (int second = 1; second <= 1000; second++)
        {
            if (second % 100 == 0 && second <= 600)
            {
                rate.Add(second, "slow", 1, work: 100, leaseSeconds: 100);
            }

            rate.Advance(second);
            rates.Add(rate.EpochsPerSecond);
        }

        Assert.All(rates[300..699], value => Assert.Equal(0.01, value, 1e-12));
        Assert.Equal((0, 0), (rate.EpochsPerSecond, rate.WorkPerSecond));
    }
}
