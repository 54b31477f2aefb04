using System.Runtime.InteropServices;
using Hcf.Studies;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Hcf.Results;

/// <summary>A snapshot of a run at the time of opening. It never blocks a writer, and it is not thread-safe.</summary>
/// <remarks>
/// Stored ranges never change, so each range is fetched by its own short query, without a common transaction. On a shared disk, a writer
/// may overwrite data while it is being read. The checksums detect this, and the reader then opens the store again.
/// </remarks>
internal sealed class RunReader : IDisposable
{
    /// <summary>The retries last longer than the few seconds during which a shared disk may report a file's old size.</summary>
    private const int MaxTries = 40, PauseMs = 100;

    private readonly bool _isIsolated;
    private RunDatabase _database;
    private double[] _buffer = [];

    public RunReader(RunDatabase database, RunContents contents, bool isIsolated = false)
    {
        _database = database;
        Contents = contents;
        _isIsolated = isIsolated;
    }

    public RunContents Contents { get; }

    public IReadOnlyList<StoredCase> Cases => Contents.Cases;

    public IReadOnlyList<StoredPart> Parts => Contents.Parts;

    /// <summary>The run that owned the folder when the reader was opened. It is null if that run is known to have ended.</summary>
    public Owner? Writer { get; private init; }

    /// <exception cref="BadInputException">The folder holds no run that this build can read.</exception>
    /// <param name="leaveNoTrace">Reads as on a shared disk, which neither creates nor changes the index of SQLite's log.</param>
    /// <param name="asOwner">Whether this process owns the folder, so that no other process writes to it.</param>
    public static RunReader Open(string folder, bool leaveNoTrace = false, bool asOwner = false)
    {
        string path = Path.Combine(folder, RunFormat.FileName);
        Owner? owner = Owner.Of(folder);
        Owner? writer = owner is { HasEnded: false } ? owner : null;
        bool isolated =
            File.Exists(path) && (leaveNoTrace || writer is { IsShared: true } or { IsOnThisMachine: false } || !Disks.IsLocal(folder));
        return WithRetries(path, isolated, _ =>
        {
            string? stamp = isolated ? StoreFiles.Stamp(path) : null;
            var database = RunDatabase.OpenToRead(path, isolated);
            try
            {
                var contents = RunContents.Read(database);
                return !isolated || StoreFiles.Stamp(path) == stamp
                    ? new RunReader(database, contents, isolated) { Writer = asOwner ? null : writer }
                    : throw ChangedDuringRead(path);
            }
            catch
            {
                database.Dispose();
                throw;
            }
        });
    }

    /// <summary>Passes the row of each stored epoch in a range to a handler, in order. The handler must not start a scan.</summary>
    public void Scan(StoredPart part, EpochRange range, RowHandler handle, CancellationToken cancel)
    {
        int width = part.Layout.Width;
        foreach (EpochRange stored in part.Stored.Within(range))
        {
            for (int epoch = stored.First; epoch < stored.End;)
            {
                cancel.ThrowIfCancellationRequested();
                EpochRange fetched = Fetch(part, epoch);
                for (int end = Math.Min(stored.End, fetched.End); epoch < end; epoch++)
                {
                    handle(epoch, _buffer.AsSpan((epoch - fetched.First) * width, width));
                }
            }
        }
    }

    /// <summary>Verifies the checksum of every stored range.</summary>
    public void Verify(CancellationToken cancel)
    {
        foreach (StoredPart part in Parts)
        {
            Scan(part, EpochRange.All, static (_, _) => { }, cancel);
        }
    }

    public void Dispose() => _database.Dispose();

    private static BadInputException ChangedDuringRead(string path) =>
        new($"{path} is being written faster than it can be read on a shared disk. Try again, or wait for the run to end.");

    /// <param name="read">The read operation. Its argument is true on a retry.</param>
    private static T WithRetries<T>(string path, bool isolated, Func<bool, T> read)
    {
        string? stamp = null;
        for (int tries = 1; ; tries++, Thread.Sleep(PauseMs))
        {
            try
            {
                return read(tries > 1);
            }
            catch (BadInputException) when (isolated && tries < MaxTries)
            {
                stamp ??= StoreFiles.Stamp(path);
            }
            catch (BadInputException) when (isolated && StoreFiles.Stamp(path) != stamp)
            {
                throw ChangedDuringRead(path);
            }
        }
    }

    /// <summary>Reads the stored range that holds an epoch into the buffer.</summary>
    private EpochRange Fetch(StoredPart part, int epoch) => WithRetries(_database.FilePath, _isIsolated, hasFailed =>
    {
        if (hasFailed)
        {
            _database.Dispose();
            _database = RunDatabase.OpenToRead(_database.FilePath, isolated: true);
        }

        return FetchOnce(part, epoch);
    });

    private EpochRange FetchOnce(StoredPart part, int epoch)
    {
        EpochRange verified = default;
        _database.Query(
            "SELECT first, count, checksum, data FROM ranges WHERE case_id = ?1 AND first <= ?2 ORDER BY first DESC LIMIT 1",
            row => verified = Unpack(part, row),
            part.Id,
            epoch);
        return verified.First <= epoch && epoch < verified.End
            ? verified
            : throw (HasRanges(part)
                ? _database.Damaged($"the results of case {part.Number} from epoch {epoch} on do not match their checksum")
                : new BadInputException($"hcf forget changed {_database.FilePath} while it was being read. Run the command again."));
    }

    private bool HasRanges(StoredPart part)
    {
        bool found = false;
        _database.Query("SELECT 1 FROM ranges WHERE case_id = ?1 LIMIT 1", _ => found = true, part.Id);
        return found;
    }

    private EpochRange Unpack(StoredPart part, SqliteDataReader row)
    {
        int first = row.GetInt32(0);
        int count = row.GetInt32(1);
        ReadOnlySpan<double> data = MemoryMarshal.Cast<byte, double>(raw.sqlite3_column_blob(row.Handle, 3));
        if (data.Length != (long)count * part.Layout.Width)
        {
            return default;
        }

        if (_buffer.Length < data.Length)
        {
            _buffer = new double[data.Length];
        }

        data.CopyTo(_buffer);
        return RunFormat.Checksum(part.Id, first, _buffer.AsSpan(0, data.Length)) == row.GetInt64(2) ? new(first, first + count) : default;
    }
}
