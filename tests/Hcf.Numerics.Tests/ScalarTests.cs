using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Hcf.Numerics.Tests;

public class ScalarTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(127)]
    [InlineData(4095)]
    public void Bessel_orders_equal_the_librarys(int lag)
    {
        double[] values = new double[Bessel.LastOrder(Math.PI * lag) + 1];
        Bessel.Orders(Math.PI * lag, values);
        for (int n = 0; n < values.Length; n += 1 + lag / 20)
        {
            Assert.Equal(SpecialFunctions.BesselJ(n, Math.PI * lag), values[n], 1e-12);
        }

        Assert.InRange(Math.Abs(values[^1]), 0, 1e-18);
    }

    [Fact]
    public void Normal_values_follow_the_gaussian_into_its_tails()
    {
        double[] values = new double[4_000_000];
        new RandomStream(1, 2, 3, 4).Normal(values);
        foreach (double x in (double[])[-4.2, -3.7, -3, -2, -1, -0.2, 0, 0.1, 0.5, 1.5, 2.5, 3.6, 4])
        {
            double share = Normal.CDF(0, 1, x), deviation = Math.Sqrt(values.Length * share * (1 - share));
            Assert.Equal(share * values.Length, values.Count(value => value < x), 4 * deviation);
        }
    }

    [Fact]
    public void Streams_that_are_drawn_together_give_the_values_that_each_gives_alone()
    {
        // So many values include the rare ones from the wedges and the tail.
        const int Length = 20_000;
        RandomStream[] streams = [.. Enumerable.Range(0, Lanes.Count).Select(block => new RandomStream(1, 2, 3, 4, block))];
        ComplexTable together = new(new(), 1, Length);

        LaneStreams.ComplexNormal(streams, together[0]);

        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            System.Numerics.Complex[] alone = new System.Numerics.Complex[Length], drawn = [.. alone];
            streams[lane].ComplexNormal(alone);
            together[0].GetLane(lane, drawn);
            Assert.Equal(alone, drawn);
        }
    }

    [Fact]
    public void Streams_whose_keys_differ_in_one_part_are_unrelated()
    {
        double[] First(Func<int, RandomStream> stream) => [.. Enumerable.Range(0, 20_000).Select(epoch => stream(epoch).Uniform())];
        double[] own = First(epoch => new(1, epoch, 1, 1, 1));
        Func<int, RandomStream>[] neighbours =
            [e => new(2, e, 1, 1, 1), e => new(1, e + 1, 1, 1, 1), e => new(1, e, 2, 1, 1), e => new(1, e, 1, 2, 1),
                e => new(1, e, 1, 1, 2), e => new(e, 1, 1, 1, 1)];

        Assert.Equal(own, First(epoch => new(1, epoch, 1, 1, 1)));
        Assert.Equal(0.5, own.Mean(), 0.01);
        Assert.All(neighbours, neighbour => Assert.Equal(0, Correlation.Pearson(own, First(neighbour)), 0.03));
    }

    [Fact]
    public void Selection_equals_sorting()
    {
        Random random = new(1);
        for (int trial = 0; trial < 300; trial++)
        {
            double[] values = [.. Enumerable.Range(0, random.Next(1, 60)).Select(_ => (double)random.Next(1 + trial % 30))];
            int rank = random.Next(values.Length);
            Assert.Equal(values.Order().ElementAt(rank), OrderStatistic.Select(values, rank));
        }
    }
}
