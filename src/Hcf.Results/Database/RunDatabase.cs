using System.Globalization;
using System.Runtime.InteropServices;
using Hcf.Studies;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Hcf.Results;

/// <summary>One connection to a run.db. It turns SQLite's errors into messages for the user. It is not thread-safe.</summary>
/// <remarks>
/// The file has a write-ahead log only while a run writes, so that readers can work at the same time. Otherwise the store is a single file,
/// which works in a read-only folder. Both changes of the journal mode go through MEMORY. Without that step, a killed process would leave a
/// journal that no reader can roll back.
/// <para>
/// Connections share the log's index through a memory-mapped file and locks, which work only within one host. An <i>isolated</i> connection
/// keeps the index in its own memory instead, by using SQLite's exclusive locking mode.
/// </para>
/// </remarks>
internal sealed class RunDatabase : IDisposable
{
    private const string ExclusiveLocking = "PRAGMA locking_mode = EXCLUSIVE";
    private const int HasMovedControl = 20;

    private readonly SqliteConnection _connection;
    private readonly Dictionary<string, SqliteCommand> _prepared = [];
    private bool _usesWal;

    private RunDatabase(string path, string source, SqliteOpenMode mode)
    {
        FilePath = path;
        _connection =
            new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = source, Mode = mode, Pooling = false }.ToString());
    }

    public string FilePath { get; }

    public long Version => Scalar("PRAGMA user_version") as long? ?? 0;

    /// <summary>Whether the open file was moved, deleted or replaced.</summary>
    public bool HasMoved => FileControl(_connection.Handle!, 0, HasMovedControl, out int moved) == raw.SQLITE_OK && moved != 0;

    /// <summary>Opens the file read-only, and refuses a format that this build cannot read.</summary>
    /// <param name="isolated">An isolated reader also takes no locks, so a writer may overwrite data during the read.</param>
    public static RunDatabase OpenToRead(string path, bool isolated)
    {
        RequireFile(path);
        string uri = UriOf(Path.GetFullPath(path), Path.DirectorySeparatorChar);
        try
        {
            // SQLite would create a log for a file that is marked as having one, such as a copy of a crashed run's file.
            string? source = !isolated ? null
                : File.Exists(StoreFiles.LogOf(path)) ? $"{uri}?vfs={(OperatingSystem.IsWindows() ? "win32" : "unix")}-none"
                : $"{uri}?immutable=1";
            return Open(path, source, SqliteOpenMode.ReadOnly, database =>
            {
                if (isolated)
                {
                    // SQLite would assume that this is the last connection, and would delete the writer's log on closing.
                    database.DisableCleanup();
                    database.Execute(ExclusiveLocking);
                }

                database.CheckFormat();
            });
        }
        catch (BadInputException bad) when (
            bad.InnerException is SqliteException { SqliteErrorCode: raw.SQLITE_IOERR } && !isolated && WriteFailure.IsDiskFull(path))
        {
            // The disk has no space for the shared index of a crashed run's log.
            return OpenToRead(path, isolated: true);
        }
        catch (BadInputException bad) when (
            bad.InnerException is SqliteException { SqliteErrorCode: raw.SQLITE_CANTOPEN or raw.SQLITE_READONLY }
            && new FileInfo(StoreFiles.LogOf(path)) is not { Exists: true, Length: > 0 })
        {
            // The file is marked as having a log, but no log exists and none can be created. Therefore no run is writing.
            return Open(path, uri + "?immutable=1", SqliteOpenMode.ReadOnly, database => database.CheckFormat());
        }
    }

    public static void RequireFile(string path)
    {
        if (!File.Exists(path))
        {
            throw new BadInputException($"{path} does not exist. Give the folder that \"hcf run\" saved its results in.");
        }
    }

    /// <summary>SQLite refuses a URI that names a host, so the host is left empty. A network path keeps its two slashes.</summary>
    public static string UriOf(string fullPath, char separator) =>
        $"file://{(fullPath[0] == separator ? "" : "/")}{string.Join('/', fullPath.Split(separator).Select(Uri.EscapeDataString))}";

    public static RunDatabase OpenToWrite(string path, bool isolated) => Open(path, null, SqliteOpenMode.ReadWrite, database =>
    {
        if (isolated)
        {
            File.Delete(StoreFiles.IndexOf(path));
            database.Execute(ExclusiveLocking);
        }

        if (database.Scalar("PRAGMA journal_mode") is not "wal")
        {
            database.Execute("PRAGMA journal_mode = MEMORY; PRAGMA journal_mode = WAL");
        }

        // The first read creates the log. The log then exists until this connection closes.
        database.Execute("PRAGMA synchronous = NORMAL");
        database.CheckFormat();
        database._usesWal = true;
    });

    /// <summary>Creates a store under a temporary name and then renames it, so that a run.db is never incomplete.</summary>
    public static void Create(string path, Action<RunDatabase> fill)
    {
        string draft = path + ".new";
        foreach (string stale in new[] { draft, StoreFiles.LogOf(path), StoreFiles.IndexOf(path) })
        {
            File.Delete(stale);
        }

        Open(path, Path.GetFullPath(draft), SqliteOpenMode.ReadWriteCreate, database =>
        {
            database.Execute("PRAGMA page_size = 16384; PRAGMA journal_mode = MEMORY");
            database.Write(() =>
            {
                database.Execute($"PRAGMA application_id = {RunFormat.ApplicationId}; PRAGMA user_version = {RunFormat.Version}");
                database.Execute(RunFormat.Schema);
                fill(database);
            });
        }).Dispose();
        File.Move(draft, path);
    }

    /// <summary>Runs a statement whose parameters are ?1, ?2 and so on.</summary>
    public void Execute(string sql, params ReadOnlySpan<object?> values) => Command(sql, values).ExecuteNonQuery();

    /// <summary>Stores the rows of some epochs of a part, with their checksum.</summary>
    public void InsertRange(int partId, EpochRange epochs, ReadOnlySpan<double> rows) => Execute(
        "INSERT INTO ranges (case_id, first, count, checksum, data) VALUES (?1, ?2, ?3, ?4, ?5)",
        partId, epochs.First, epochs.Count, RunFormat.Checksum(partId, epochs.First, rows), MemoryMarshal.AsBytes(rows).ToArray());

    public void Query(string sql, Action<SqliteDataReader> handle, params ReadOnlySpan<object?> values)
    {
        try
        {
            using SqliteDataReader row = Command(sql, values).ExecuteReader();
            while (row.Read())
            {
                handle(row);
            }
        }
        catch (SqliteException error)
        {
            throw Unreadable(error);
        }
        catch (Exception error) when (error is InvalidOperationException or OverflowException)
        {
            throw Damaged("a value is not of its column's type");
        }
    }

    /// <summary>Runs several queries in one transaction, so that they see the same state while a run writes.</summary>
    public void Snapshot(Action read)
    {
        Execute("BEGIN");
        read();
        Execute("COMMIT");
    }

    /// <summary>Applies changes in one transaction.</summary>
    public void Write(Action change)
    {
        try
        {
            Execute("BEGIN IMMEDIATE");
            change();
            Execute("COMMIT");
        }
        catch (SqliteException error)
        {
            throw Unwritable(error);
        }
        finally
        {
            if (raw.sqlite3_get_autocommit(_connection.Handle) == 0)
            {
                _ = raw.sqlite3_exec(_connection.Handle, "ROLLBACK");
            }
        }
    }

    public BadInputException Damaged(string detail) =>
        new($"{FilePath} is damaged: {detail}. It was not changed. Restore it from a copy, or run the study into another folder.");

    /// <summary>Moves the log's content into the open file, even if that file has been moved.</summary>
    public void Checkpoint() => _ = raw.sqlite3_exec(_connection.Handle, "PRAGMA wal_checkpoint");

    /// <summary>Stops this connection from changing or deleting files on closing. They may now belong to another run.</summary>
    public void DisableCleanup()
    {
        _usesWal = false;
        _ = raw.sqlite3_db_config(_connection.Handle, raw.SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, out _);
    }

    public void Dispose()
    {
        foreach (SqliteCommand command in _prepared.Values)
        {
            command.Dispose();
        }

        if (_usesWal)
        {
            // This fails if a reader is connected or the disk is full. The log then remains, and no data is lost.
            _ = raw.sqlite3_exec(_connection.Handle, "PRAGMA busy_timeout = 0; PRAGMA journal_mode = MEMORY");
            _usesWal = false;
        }

        _connection.Dispose();
    }

    /// <param name="source">The URI to give to SQLite, or null to use the path.</param>
    private static RunDatabase Open(string path, string? source, SqliteOpenMode mode, Action<RunDatabase> prepare)
    {
        RunDatabase database = new(path, source ?? Path.GetFullPath(path), mode);
        bool isOpen = false;
        try
        {
            database._connection.Open();
            isOpen = true;
            database.Execute("PRAGMA busy_timeout = 30000");
            prepare(database);
            return database;
        }
        catch (Exception error)
        {
            database.Dispose();
            if (error is SqliteException failure)
            {
                // Opening does not read the file, so an error during opening does not mean that the content is damaged.
                throw mode != SqliteOpenMode.ReadOnly && database.IsOutOfSpace(failure) ? database.Unwritable(failure)
                    : isOpen ? database.Unreadable(failure)
                    : database.Unusable(failure);
            }

            throw;
        }
    }

    // SQLitePCLRaw has no wrapper for this function.
    [DllImport("e_sqlite3", EntryPoint = "sqlite3_file_control")]
    private static extern int FileControl(SafeHandle connection, nint schema, int control, out int answer);

    private static string Reason(SqliteException error) => raw.sqlite3_errstr(error.SqliteErrorCode).utf8_to_string();

    private void CheckFormat()
    {
        if (Scalar("PRAGMA application_id") is not (long)RunFormat.ApplicationId)
        {
            throw NotARun();
        }

        if (Version is (< 1 or > RunFormat.Version) and long version)
        {
            throw version < 1 ? Damaged("it has no format version") : new BadInputException(
                $"{FilePath} has format {version}, and this hcf reads up to format {RunFormat.Version}. It was not changed. "
                + "Use a newer hcf.");
        }
    }

    private BadInputException NotARun() => new($"{FilePath} is not a run of hcf. It was not changed. Use another folder.");

    private BadInputException Unreadable(SqliteException error) => error.SqliteErrorCode switch
    {
        raw.SQLITE_NOTADB => NotARun(),
        raw.SQLITE_CORRUPT or raw.SQLITE_ERROR => Damaged("SQLite cannot read it"),
        _ => Unusable(error),
    };

    private BadInputException Unusable(SqliteException error) => new($"Cannot use {FilePath}: {Reason(error)}.", error);

    private bool IsOutOfSpace(SqliteException error) => error.SqliteErrorCode == raw.SQLITE_FULL
        || (error.SqliteErrorCode is raw.SQLITE_IOERR or raw.SQLITE_CANTOPEN && WriteFailure.IsDiskFull(FilePath));

    private IOException Unwritable(SqliteException error) => new(
        $"Cannot write {FilePath}: {(IsOutOfSpace(error) ? WriteFailure.FullDisk : Reason(error))}. "
        + "What was stored is safe, and the same command resumes.",
        error);

    private object? Scalar(string sql) => Command(sql, []).ExecuteScalar();

    private SqliteCommand Command(string sql, ReadOnlySpan<object?> values)
    {
        if (!_prepared.TryGetValue(sql, out SqliteCommand? command))
        {
            command = new SqliteCommand(sql, _connection);
            _prepared[sql] = command;
            for (int i = 1; i <= values.Length; i++)
            {
                command.Parameters.AddWithValue("?" + i.ToString(CultureInfo.InvariantCulture), DBNull.Value);
            }
        }

        for (int i = 0; i < values.Length; i++)
        {
            command.Parameters[i].Value = values[i] ?? DBNull.Value;
        }

        return command;
    }
}
