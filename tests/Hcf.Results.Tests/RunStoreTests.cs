using CsCheck;
using Hcf.Studies;
using Microsoft.Data.Sqlite;

namespace Hcf.Results.Tests;

public sealed class RunStoreTests : IDisposable
{
    private readonly MadeUpRun _run = new();

    public void Dispose() => _run.Dispose();

    [Fact]
    public void Overlapping_ranges_in_any_order_store_each_epoch_once() => Gen.Select(Gen.Int[0, 40], Gen.Int[1, 20]).Array[1, 12].Holds(
        ranges =>
        {
            using MadeUpRun run = new();
            int added = 0;
            foreach ((int, int)[] batch in ranges.Chunk(4))
            {
                using RunStore store = run.Open();
                StoredPart only = store.Reader.Parts[0];
                added += store.Append(batch.Select(range => MadeUpRun.Rows(only, range.Item1, range.Item1 + range.Item2)))
                    .Sum(rows => rows.Rows.Length / only.Layout.Width);
            }

            int[] epochs = [.. ranges.SelectMany(range => Enumerable.Range(range.Item1, range.Item2)).Distinct().Order()];
            Assert.Equal(epochs.Length, added);
            Assert.Equal(
                epochs.SelectMany(epoch => new[] { $"{epoch},0,{500000 + epoch}", $"{epoch},1,{500000 + epoch}.015625" }),
                run.Export().Skip(1).Select(line => line["0,hcf,downlink/mr/equal,".Length..]));
        },
        count: 15);

    [Fact]
    public void A_batch_that_fails_stores_none_of_its_epochs()
    {
        using RunStore store = _run.Open();
        EpochRows rows = MadeUpRun.Rows(store.Reader.Parts[0], 0, 10);

        Assert.ThrowsAny<Exception>(() => store.Append([rows, rows with { Part = 5 }]));

        Assert.Single(_run.Export());
        Assert.Single(store.Append([rows]));
    }

    [Fact]
    public void A_reader_beside_the_writer_sees_the_moment_at_which_it_opened()
    {
        using RunStore store = _run.Open();
        store.Append([MadeUpRun.Rows(store.Reader.Parts[0], 0, 10)]);
        using var reader = RunReader.Open(_run.Folder);
        store.Append([MadeUpRun.Rows(store.Reader.Parts[0], 10, 20)]);

        List<int> seen = [];
        reader.Scan(reader.Parts[0], EpochRange.All, (epoch, _) => seen.Add(epoch), default);

        Assert.Equal(Enumerable.Range(0, 10), seen);
    }

    [Fact]
    public void A_store_at_rest_is_one_file_which_reading_does_not_change()
    {
        byte[] before = File.ReadAllBytes(_run.Fill().Database);

        using (var reader = RunReader.Open(_run.Folder))
        {
            reader.Verify(default);
            Assert.Equal([_run.Database], Directory.GetFiles(_run.Folder));
        }

        Assert.Equal(before, File.ReadAllBytes(_run.Database));
    }

    [Fact]
    public void A_second_writer_is_refused_until_the_first_has_ended()
    {
        using (_run.Open())
        {
            Assert.Contains("Another run is using", Assert.Throws<BadInputException>(() => _run.Open()).Message, StringComparison.Ordinal);
        }

        Assert.Equal(201, _run.Fill().Export().Length);
    }

    [Fact]
    public void A_missing_store_is_named_and_not_made()
    {
        Assert.Contains("run.db does not exist", Assert.Throws<BadInputException>(_run.Export).Message, StringComparison.Ordinal);
        Assert.False(Directory.Exists(_run.Folder));
    }

    [Fact]
    public void A_log_that_a_deleted_store_left_behind_does_not_enter_a_new_one()
    {
        byte[] log;
        using (RunStore store = _run.Open())
        {
            store.Append([MadeUpRun.Rows(store.Reader.Parts[0], 0, 10)]);
            using FileStream open = new(_run.Database + "-wal", FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            open.ReadExactly(log = new byte[open.Length]);
        }

        File.Delete(_run.Database);
        File.WriteAllBytes(_run.Database + "-wal", log);
        _run.Open("seed=2").Dispose();

        Assert.Single(_run.Export());
    }

    [Theory]
    [InlineData("PRAGMA application_id = 7", "not a run of hcf")]
    [InlineData("PRAGMA user_version = 4", "newer hcf")]
    [InlineData("DROP TABLE ranges", "damaged")]
    [InlineData("DELETE FROM cases", "damaged")]
    [InlineData("DELETE FROM studies", "damaged")]
    [InlineData("UPDATE studies SET swept_keys = 'area.radio_m'", "damaged")]
    [InlineData("UPDATE studies SET plan = '{}'", "damaged")]
    [InlineData("UPDATE studies SET plan = 'null'", "damaged")]
    [InlineData("UPDATE cases SET text = replace(text, '500', '501')", "damaged")]
    [InlineData("UPDATE ranges SET first = 1", "damaged")]
    [InlineData("UPDATE ranges SET first = 9000000000", "damaged")]
    [InlineData("UPDATE ranges SET count = 99", "damaged")]
    [InlineData("UPDATE ranges SET data = zeroblob(length(data))", "damaged")]
    public void A_store_that_was_tampered_with_is_refused_and_left_as_it_is(string sql, string verdict)
    {
        using (SqliteConnection connection = new($"Data Source={_run.Fill().Database};Pooling=false"))
        {
            connection.Open();
            using SqliteCommand command = new(sql, connection);
            command.ExecuteNonQuery();
        }

        AssertRefused(File.ReadAllBytes(_run.Database), verdict);
    }

    [Fact]
    public void An_empty_a_cut_and_a_text_file_are_refused_and_left_as_they_are()
    {
        byte[] intact = File.ReadAllBytes(_run.Fill().Database);

        AssertRefused([], "not a run of hcf");
        AssertRefused([.. "case,architecture\n"u8], "not a run of hcf");
        AssertRefused(intact[..(intact.Length / 2)], "damaged");
    }

    [Fact]
    public void A_changed_byte_is_refused_or_changes_no_sample()
    {
        byte[] intact = File.ReadAllBytes(_run.Fill("epochs=20").Database);
        string[] samples = _run.Export();
        int refused = 0;

        foreach (int at in Enumerable.Range(0, intact.Length).Where(at => intact[at] != 0 && (at % 16384 < 12 || at % 23 == 0)))
        {
            byte[] changed = [.. intact];
            changed[at] ^= 0x44;
            File.WriteAllBytes(_run.Database, changed);
            try
            {
                Assert.Equal(samples, _run.Export());
            }
            catch (BadInputException)
            {
                refused++;
            }
        }

        Assert.True(refused > 50);
    }

    private void AssertRefused(byte[] content, string verdict)
    {
        File.WriteAllBytes(_run.Database, content);

        Assert.Contains(verdict, Assert.Throws<BadInputException>(() => _run.Open()).Message, StringComparison.Ordinal);
        Assert.Contains(verdict, Assert.Throws<BadInputException>(_run.Export).Message, StringComparison.Ordinal);
        Assert.Equal(content, File.ReadAllBytes(_run.Database));
        Assert.Equal([_run.Database], Directory.GetFiles(_run.Folder));
    }

    [Theory]
    [InlineData(@"\\server\share\my run\run.db", '\\', "file:////server/share/my%20run/run.db")]
    [InlineData(@"C:\runs\run.db", '\\', "file:///C%3A/runs/run.db")]
    [InlineData("/runs/a?b/run.db", '/', "file:///runs/a%3Fb/run.db")]
    public void No_path_becomes_a_URI_with_a_host(string path, char separator, string uri) =>
        Assert.Equal(uri, RunDatabase.UriOf(path, separator));

    /// <summary>To Linux, a path that starts with two slashes is the same as with one.</summary>
    [SkippableFact]
    public void SQLite_takes_the_URI_of_a_network_path()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Elsewhere such a path needs a server.");
        string uri = RunDatabase.UriOf(("/" + _run.Fill().Database).Replace('/', '\\'), '\\');
        using Microsoft.Data.Sqlite.SqliteConnection connection = new($"Data Source={uri}?immutable=1;Pooling=False");

        connection.Open();

        using Microsoft.Data.Sqlite.SqliteCommand count = new("SELECT count(*) FROM cases", connection);
        Assert.Equal(1L, count.ExecuteScalar());
    }
}
