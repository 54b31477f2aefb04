using Hcf.Studies;

namespace Hcf.Results.Tests;

public sealed class OwnershipTests : IDisposable
{
    private readonly MadeUpRun _run = new();

    public void Dispose() => _run.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Of_runs_that_start_at_once_with_no_lock_between_them_one_gets_the_folder(bool afterCrash)
    {
        Directory.CreateDirectory(_run.Folder);
        if (afterCrash)
        {
            File.WriteAllBytes(Owner.PathOf(_run.Folder, 7), (Owner.OfThisProcess(true) with { ProcessId = int.MaxValue }).NextHeartbeat());
        }

        using Barrier start = new(6);
        var claims = new FolderClaim?[start.ParticipantCount];
        var refusals = new Exception?[claims.Length];
        Thread[] runs =
        [
            .. claims.Select((_, at) => new Thread(() =>
            {
                start.SignalAndWait();
                refusals[at] = Record.Exception(() => claims[at] = FolderClaim.Take(_run.Folder, _ => { }, default));
            })),
        ];
        Array.ForEach(runs, run => run.Start());
        Array.ForEach(runs, run => run.Join());

        Assert.Single(claims.OfType<FolderClaim>()).Dispose();
        Assert.Equal(claims.Length - 1, refusals.OfType<BadInputException>().Count());
        Assert.Empty(Directory.GetFiles(_run.Folder));
    }

    [Fact]
    public void An_owner_on_a_shared_disk_may_be_silent_for_twenty_seconds() =>
        Assert.Equal(TimeSpan.FromSeconds(20), FolderClaim.SharedTimeout);

    [SkippableFact]
    public void A_moved_run_says_where_its_epochs_are_and_leaves_a_new_run_at_its_old_place_alone()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Only Linux tells where an open file has gone.");
        using MadeUpRun moved = new();
        RunStore first = Filled(10);
        Directory.Move(_run.Folder, moved.Folder);
        using RunStore second = Filled(20);

        Assert.Contains($"was moved to {moved.Folder}", Assert.Throws<IOException>(first.CheckFolder).Message, StringComparison.Ordinal);
        Assert.Throws<IOException>(() => first.Append([MadeUpRun.Rows(first.Reader.Parts[0], 10, 11)]));
        first.Dispose();

        second.CheckFolder();
        Assert.Equal((1 + 20, 1 + 40), (moved.Export().Length, _run.Export().Length));
        Assert.Equal(1 + 200, moved.Fill().Export().Length);
    }

    [SkippableTheory]
    [InlineData("run.db", "Its epochs are not saved there", false)]
    [InlineData("run.db-wal", "run.db-wal was deleted", true)]
    [InlineData("run.owner.1", "The same command resumes", true)]
    [InlineData("*", "its epochs are lost", false)]
    public void What_a_run_says_of_deleted_files_is_true(string files, string verdict, bool isKept)
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows does not delete open files.");
        using (RunStore store = Filled(10))
        {
            Array.ForEach(Directory.GetFiles(_run.Folder, files), File.Delete);

            Assert.Contains(verdict, Assert.Throws<IOException>(store.CheckFolder).Message, StringComparison.Ordinal);
        }

        using RunStore next = _run.Open();
        Assert.Equal(isKept ? 10 : 0, next.Reader.Parts[0].Stored.Count);
    }

    [SkippableFact]
    public void A_writer_that_wakes_after_its_files_were_replaced_cannot_change_the_store()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows does not replace open files.");
        _run.Fill();
        using (var frozen = RunDatabase.OpenToWrite(_run.Database, isolated: true))
        {
            StoreFiles.Replace(_run.Database);
            frozen.Write(() => frozen.Execute("DELETE FROM ranges"));
            frozen.Checkpoint();
        }

        Assert.Equal(1 + 200, _run.Export().Length);
    }

    [Fact]
    public void A_reader_on_another_host_gets_every_stored_epoch_while_the_log_is_overwritten_and_says_that_there_may_be_more()
    {
        using RunStore store = _run.Open("epochs=1000000");
        StoredPart written = store.Reader.Parts[0];
        void Append(int first, int end) =>
            Enumerable.Range(first, end - first).ToList()
                .ForEach(at => store.Append([MadeUpRun.Rows(written, 1000 * at, 1000 * (at + 1))]));
        Append(0, 30);
        string elsewhere = Owner.PathOf(_run.Folder, 2);
        File.WriteAllBytes(elsewhere, (Owner.OfThisProcess(true) with { Host = "lab2", Machine = "lab2" }).NextHeartbeat());

        using (var reader = RunReader.Open(_run.Folder))
        {
            Append(30, 300);
            int next = 0;
            reader.Scan(reader.Parts[0], EpochRange.All, (_, row) => Assert.Equal(500_000 + next++, row[0]), default);

            Assert.Equal(30_000, next);
            Assert.Contains(RunWarnings.OfSamples(reader), text => text.Contains("on lab2", StringComparison.Ordinal));
        }

        File.Delete(elsewhere);
        store.CheckFolder();
        store.Reader.Verify(default);
    }

    private RunStore Filled(int epochs)
    {
        RunStore store = _run.Open();
        store.Append([MadeUpRun.Rows(store.Reader.Parts[0], 0, epochs)]);
        return store;
    }
}
