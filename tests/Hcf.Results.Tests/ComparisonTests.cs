using CsCheck;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Hcf.Results.Tests;

public sealed class ComparisonTests : IDisposable
{
    private const int Users = 4, Trials = 400;
    private const double Z05 = -1.6448536269514722;

    /// <summary>The four true differences, with the means by quadrature.</summary>
    private static readonly double[] Truth = [HcfSe(Z05) - CfSe(Z05), HcfSe(0) - CfSe(0), MeanGap(), Users * MeanGap()];

    private readonly MadeUpRun _run = new(), _other = new();

    public void Dispose() => Array.ForEach([_run, _other], run => run.Dispose());

    /// <summary>With 400 trials, a coverage has a standard error of 1.1%. Few epochs or similar cases give wider intervals.</summary>
    [Theory]
    [InlineData(20, 1.0, 0.8, 1.0)]
    [InlineData(100, 1.0, 0.8, 1.0)]
    [InlineData(400, 0.0, 0.0, 0.985)]
    [InlineData(400, 1.0, 0.9, 0.995)]
    [InlineData(1100, 0.5, 0.6, 0.985)]
    public void A_paired_interval_holds_the_true_difference_95_times_in_100(int epochs, double amongUsers, double amongCases, double most)
    {
        Fill(_run, seed: 1, epochs, amongUsers, amongCases);
        using var run = RunReader.Open(_run.Folder);

        IReadOnlyList<Comparison> trials = RunSummary.Of(run, default).Comparisons;

        Assert.Equal(Trials, trials.Count(trial => trial.IsPaired));
        AssertCoverage(trials, most);
        double ratio = HcfSe(Z05) / CfSe(Z05);
        Assert.InRange(trials.Count(trial => trial.Ratio is null || Holds(trial.Ratio, ratio)), 0.92 * Trials, most * Trials);
    }

    [Fact]
    public void Runs_with_other_seeds_get_an_unpaired_interval_that_holds_as_often()
    {
        Fill(_run, seed: 1, epochs: 400, amongUsers: 0.5, amongCases: 0.9);
        Fill(_other, seed: 2, epochs: 250, amongUsers: 0.5, amongCases: 0.9);
        using RunReader run = RunReader.Open(_run.Folder), other = RunReader.Open(_other.Folder);

        Comparison[] trials =
            [.. Enumerable.Range(0, Trials).Select(trial => Comparison.Of(Resample(run, (2 * trial) + 1), Resample(other, 2 * trial)))];

        Assert.DoesNotContain(trials, trial => trial.IsPaired);
        AssertCoverage(trials, 0.985);
    }

    [Fact]
    public void A_shift_that_every_user_shares_is_known_exactly_however_the_epochs_spread()
    {
        using RunStore store = _run.Open("architectures=cf,hcf");
        store.Append(
            store.Scope.Requested.Select(part => MadeUpRun.Rows(part, 0, 100, (epoch, _) => (epoch * 37 % 100) + (0.25 * part.Number))));

        Comparison comparison = RunSummary.Of(store.Reader, default).Comparisons.Single();

        Near.Equal([0.25, 0.25, 0.25, 0.5], [.. comparison.Differences.Select(each => each.Interval!.Low)], 1e-9);
        Near.Equal([0.25, 0.25, 0.25, 0.5], [.. comparison.Differences.Select(each => each.Interval!.High)], 1e-9);
    }

    [Fact]
    public void One_epoch_gives_differences_without_intervals()
    {
        using var run = RunReader.Open(_run.Fill("architectures=cf,hcf", "epochs=1").Folder);

        Assert.All(
            RunSummary.Of(run, default).Comparisons.Single().Differences, each => Assert.Equal((0, null), (each.Delta, each.Interval)));
    }

    /// <summary>At the lower capacity, samples share bins. This may move a quantile by a small part of its standard error.</summary>
    [Theory]
    [InlineData(1 << 17, 0)]
    [InlineData(1 << 14, 0.002)]
    public void A_replicate_is_the_quantile_of_the_weighted_samples(int capacity, double tolerance) =>
        Gen.Select(Gen.Int[1, 3000], Gen.OneOf(0.05, 0.5), Gen.OneOf(1e-9, 0.1)).Holds(
            example =>
            {
                (int epochs, double level, double grain) = example;
                Random random = new(epochs);
                double Draw() => 1 + (grain * Math.Floor(random.NextDouble() / grain));
                double[][] rows = [.. Enumerable.Range(0, epochs).Select(_ => Enumerable.Range(0, 128).Select(_ => Draw()).ToArray())];
                (RunningCdf cdf, double[] counts) = (new(), new double[Reweighting.Groups]);
                foreach ((int epoch, double[] row) in rows.Index())
                {
                    cdf.Add(row);
                    counts[epoch % Reweighting.Groups] += row.Length;
                }

                QuantileReplicates replicates = new(cdf, level, epochs, capacity);
                for (; !replicates.IsDone; replicates.EndPass())
                {
                    rows.Index().ToList().ForEach(each => replicates.Add(each.Index, each.Item));
                }

                double[] found = replicates.Values(Reweighting.Sums(counts));
                Assert.All([0, 7, 999], replicate => Assert.Equal(Weighted(rows, level, replicate), found[replicate], tolerance));
            },
            count: 8);

    /// <summary>The SE of a log-normal SINR, for a standard normal Z.</summary>
    private static double CfSe(double z) => Math.Log2(1 + Math.Exp(1 + (1.5 * z)));

    private static double HcfSe(double z) => Math.Log2(1 + Math.Exp(0.8 + (1.2 * z)));

    private static double MeanGap() => Integrate.GaussLegendre(z => (HcfSe(z) - CfSe(z)) * Normal.PDF(0, 1, z), -9, 9);

    private static double Weighted(double[][] rows, double level, int replicate)
    {
        (double Value, double Weight)[] sorted =
        [
            .. rows.SelectMany((row, epoch) => row.Select(value => (value, Reweighting.Weights[epoch % Reweighting.Groups, replicate])))
                .Order(),
        ];
        double left = level * sorted.Sum(sample => sample.Weight);
        return sorted.First(sample => (left -= sample.Weight) <= 0).Value;
    }

    private static bool Holds(Interval interval, double value) => interval.Low <= value && value <= interval.High;

    private static void AssertCoverage(IReadOnlyList<Comparison> trials, double most) => Assert.All(Truth, (truth, measure) =>
        Assert.InRange((double)trials.Count(trial => Holds(trial.Differences[measure].Interval!, truth)) / Trials, 0.92, most));

    private static Resampled Resample(RunReader run, int @case) =>
        Resampled.Of(run, CaseSummary.Of(run, run.Cases[@case], default).Schemes, default).Single();

    /// <summary>Each sweep point is a trial. Each Z has one part shared by the epoch's users, and one shared by the cases.</summary>
    private static void Fill(MadeUpRun run, int seed, int epochs, double amongUsers, double amongCases)
    {
        using RunStore store = run.Open(
            $"seed={seed}", $"epochs={epochs}", $"network.users={Users}", "architectures=cf,hcf",
            $"sweep.area.radius_m={{from=101,to={100 + Trials},step=1}}");
        Random random = new(seed + epochs);
        static double Mix(double shared, double own, double share) => (Math.Sqrt(share) * shared) + (Math.Sqrt(1 - share) * own);
        double[][] Draw() =>
        [
            .. Normal.Samples(random, 0, 1).Take(epochs).ToArray()
                .Select(shared => Enumerable.Range(0, Users).Select(_ => Mix(shared, Normal.Sample(random, 0, 1), amongUsers)).ToArray()),
        ];
        store.Append(store.Scope.Requested.Chunk(2).SelectMany(point =>
        {
            double[][] common = Draw(), ofCf = Draw(), ofHcf = Draw();
            double Z(double[][] own, int epoch, int slot) => slot < Users ? Mix(common[epoch][slot], own[epoch][slot], amongCases) : 0;
            return new[]
            {
                MadeUpRun.Rows(point[0], 0, epochs, (epoch, slot) => CfSe(Z(ofCf, epoch, slot))),
                MadeUpRun.Rows(point[1], 0, epochs, (epoch, slot) => HcfSe(Z(ofHcf, epoch, slot))),
            };
        }));
    }
}
