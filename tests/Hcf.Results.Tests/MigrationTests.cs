using Hcf.Studies;

namespace Hcf.Results.Tests;

public sealed class MigrationTests : IDisposable
{
    private readonly MadeUpRun _run = new();
    private readonly string[] _samples = File.ReadAllLines(Checkout.PathOf("tests", "fixtures", "format-1", "samples.csv"));

    public MigrationTests()
    {
        Directory.CreateDirectory(_run.Folder);
        File.Copy(Checkout.PathOf("tests", "fixtures", "format-1", "run.db"), _run.Database);
    }

    [Theory]
    [InlineData("0", "1", 0.75)]
    [InlineData("0.1", "none", 0.25)]
    [InlineData("0.1", "1", null)]
    public void An_older_row_has_a_congested_share_unless_random_loss_may_hide_it(string loss, string rate, double? expected)
    {
        Case @case = MadeUpRun.Study($"fronthaul.loss={loss}", $"fronthaul.link_gbps={rate}").Cases[0];
        Dictionary<FronthaulMetric, double> means = new() { [Metrics.LateShare] = 0.25, [Metrics.LostShare] = 0.5, [Metrics.HopGbps] = 1 };

        Assert.Equal(expected, OlderRows.Complete(new(Radio.Processing.Central, means), @case).ValueOf(Metrics.CongestedShare, @case));
    }

    public void Dispose() => _run.Dispose();

    [Fact]
    public void Reading_or_refusing_leaves_format_1_as_it_is_and_running_makes_it_format_3()
    {
        byte[] before = File.ReadAllBytes(_run.Database);
        Assert.Equal(_samples, _run.Export());
        Assert.Throws<BadInputException>(() => Open("seed=9"));
        Assert.Equal(before, File.ReadAllBytes(_run.Database));

        Open().Dispose();

        Assert.Equal(3, Version());
        Assert.Equal(_samples, _run.Export());
    }

    /// <summary>Until the store closes, the migration is only in the write-ahead log. A crash leaves a prefix of that log.</summary>
    [Fact]
    public void A_crash_at_any_point_of_the_migration_loses_nothing()
    {
        const string Added = "schemes=uplink/zf/full";
        byte[] database, log;
        using (Open(Added))
        {
            (database, log) = (ReadOpen(_run.Database), ReadOpen(_run.Database + "-wal"));
        }

        HashSet<long> versions = [];
        foreach (int length in Enumerable.Range(0, 20).Select(step => step * log.Length / 20).Concat([log.Length - 1, log.Length]))
        {
            Array.ForEach(Directory.GetFiles(_run.Folder), File.Delete);
            File.WriteAllBytes(_run.Database, database);
            File.WriteAllBytes(_run.Database + "-wal", log[..length]);

            versions.Add(Version());
            Assert.Equal(_samples, _run.Export());
            using (RunStore store = Open(Added))
            {
                Assert.Equal(6 * 5, store.Reader.Parts.Sum(part => part.MissingEpochs));
            }

            Assert.Equal(_samples, _run.Export());
        }

        Assert.Equal([1, 3], versions);
    }

    private static byte[] ReadOpen(string path)
    {
        using FileStream file = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        byte[] bytes = new byte[file.Length];
        file.ReadExactly(bytes);
        return bytes;
    }

    private RunStore Open(params string[] sets) =>
        RunStore.Open(_run.Folder, StudyLoader.Load(Checkout.PathOf("tests", "fixtures", "study.toml"), sets), "test", default);

    private long Version()
    {
        using var database = RunDatabase.OpenToRead(_run.Database, isolated: false);
        return database.Version;
    }
}
