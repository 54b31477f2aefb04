using CsCheck;
using MathNet.Numerics.Statistics;

namespace Hcf.Results.Tests;

public class CoverageTests
{
    [Fact]
    public void Each_grid_cell_has_the_percentile_and_the_mean_of_its_exported_samples_at_any_memory_limit() =>
        Gen.Select(Gen.Int[1, 400], Gen.OneOf(70.0, 250, 5000), Gen.OneOf(1L, 300, 1 << 22)).Holds(
            example =>
            {
                (int epochs, double cellM, long maxSamples) = example;
                using MadeUpRun run = new();
                Random random = new(epochs);
                using (RunStore store = run.Open("network.users=5", "schemes=downlink/mr/equal,uplink/mr/full"))
                {
                    store.Append([MadeUpRun.Rows(store.Reader.Parts[0], 3, 3 + epochs, (_, _) => random.Next(50) / 8.0)]);
                }

                double Centre(string metres) => (Math.Floor(Number(metres) / cellM) + 0.5) * cellM;
                ILookup<(string, double, double), double> samples = run
                    .Written((reader, path) => SampleCsv.WriteSe(reader, path, places: true, default))
                    .Skip(1).Select(line => line.Split(','))
                    .ToLookup(row => (row[2], Centre(row[6]), Centre(row[7])), row => Number(row[5]));
                using var reader = RunReader.Open(run.Folder);

                CoverageMap[] maps = CoverageMap.Of(reader, reader.Cases[0], cellM, default, maxSamples);

                Assert.Equal(samples.Count, maps.Sum(map => map.GridCells.Length));
                Assert.All(maps, map => Assert.All(map.GridCells, gridCell =>
                {
                    double[] own = [.. samples[(map.Scheme.Name, gridCell.Centre.X, gridCell.Centre.Y)]];
                    Near.Equal(
                        [own.Length, own.QuantileCustom(0.05, QuantileDefinition.R7), own.Mean()],
                        [gridCell.Samples, gridCell.Likely, gridCell.Mean], 1e-12);
                }));
            },
            count: 12);

    [Fact]
    public void A_stray_sample_is_not_named_as_the_weakest_place()
    {
        GridCell stray = new(default, 1, 0.1, 0.1), weak = new(default, 9, 1, 2), strong = new(default, 9, 0.9, 3);

        Assert.Equal(weak, new CoverageMap(null!, null!, 25, [stray, strong, weak]).Weakest);
    }

    private static double Number(string text) => double.Parse(text, System.Globalization.CultureInfo.InvariantCulture);
}
