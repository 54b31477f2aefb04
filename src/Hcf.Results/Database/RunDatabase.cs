using System.Globalization;
using System.Runtime.InteropServices;
using Hcf.Studies;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Hcf.Results;

/// <summary>One connection to a run.db, which turns SQLite's errors into messages for the user. It is for one thread at a time.</summary>
/// <remarks>
/// The file has a write-ahead log only while a run writes, so that readers can work beside it. At rest it is one plain file, which a
/// read-only folder can hold. Both changes of mode go through MEMORY, since a kill would leave a journal that no reader can roll back.
/// <para>
/// Connections share the log's index through a mapped file and locks, which work on one host only. A connection that is <i>apart</i>
/// keeps the index in its own memory instead, as SQLite does in its exclusive locking mode.
/// </para>
/// </remarks>
internal sealed class RunDatabase : IDisposable
{
    private const string KeepApart = "PRAGMA locking_mode = EXCLUSIVE";
    private const int HasMovedControl = 20;

    private readonly SqliteConnection _connection;
    private readonly Dictionary<string, SqliteCommand> _prepared = [];
    private bool _logsAhead;

    private RunDatabase(string path, string source, SqliteOpenMode mode)
    {
        FilePath = path;
        _connection =
            new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = source, Mode = mode, Pooling = false }.ToString());
    }

    public string FilePath { get; }

    /// <summary>The format that the file has now.</summary>
    public long Version => Scalar("PRAGMA user_version") as long? ?? 0;

    /// <summary>Whether its path no longer leads to the file that is open.</summary>
    public bool HasMoved => FileControl(_connection.Handle!, 0, HasMovedControl, out int moved) == raw.SQLITE_OK && moved != 0;

    /// <summary>Opens it in a way that cannot change it, and refuses what this build cannot read.</summary>
    /// <param name="apart">It then takes no locks either, so a writer may overwrite what it is about to read.</param>
    public static RunDatabase OpenToRead(string path, bool apart)
    {
        RequireFile(path);
        string uri = UriOf(Path.GetFullPath(path), Path.DirectorySeparatorChar);
        try
        {
            // SQLite would make a log for a file that is marked as having one, as the copy of a crashed run's is.
            string? source = !apart ? null
                : File.Exists(StoreFiles.LogOf(path)) ? $"{uri}?vfs={(OperatingSystem.IsWindows() ? "win32" : "unix")}-none"
                : $"{uri}?immutable=1";
            return Open(path, source, SqliteOpenMode.ReadOnly, database =>
            {
                if (apart)
                {
                    // Taking itself for the last connection, it would delete the writer's log when it closes.
                    database.LeaveFilesAlone();
                    database.Execute(KeepApart);
                }

                database.CheckFormat();
            });
        }
        catch (BadInputException bad) when (
            bad.InnerException is SqliteException { SqliteErrorCode: raw.SQLITE_IOERR } && !apart && WriteFailure.IsDiskFull(path))
        {
            // There is no room for the shared index of a crashed run's log.
            return OpenToRead(path, apart: true);
        }
        catch (BadInputException bad) when (
            bad.InnerException is SqliteException { SqliteErrorCode: raw.SQLITE_CANTOPEN or raw.SQLITE_READONLY }
            && new FileInfo(StoreFiles.LogOf(path)) is not { Exists: true, Length: > 0 })
        {
            // The file is marked as having a log, has none, and lies where none can be made: so nobody is writing.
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

    /// <summary>SQLite refuses a URI that names a host. So the host is left empty, and a network path keeps its two slashes.</summary>
    public static string UriOf(string fullPath, char separator) =>
        $"file://{(fullPath[0] == separator ? "" : "/")}{string.Join('/', fullPath.Split(separator).Select(Uri.EscapeDataString))}";

    public static RunDatabase OpenToWrite(string path, bool apart) => Open(path, null, SqliteOpenMode.ReadWrite, database =>
    {
        if (apart)
        {
            File.Delete(StoreFiles.IndexOf(path));
            database.Execute(KeepApart);
        }

        if (database.Scalar("PRAGMA journal_mode") is not "wal")
        {
            database.Execute("PRAGMA journal_mode = MEMORY; PRAGMA journal_mode = WAL");
        }

        // The first read makes the log, which is then there for as long as this is open.
        database.Execute("PRAGMA synchronous = NORMAL");
        database.CheckFormat();
        database._logsAhead = true;
    });

    /// <summary>Makes a new store under another name and then renames it, so that no run.db is ever half made.</summary>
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

    /// <summary>Hands over each row of a query.</summary>
    public void Query(string sql, Action<SqliteDataReader> take, params ReadOnlySpan<object?> values)
    {
        try
        {
            using SqliteDataReader row = Command(sql, values).ExecuteReader();
            while (row.Read())
            {
                take(row);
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

    /// <summary>Lets several queries see the same moment of a store that is being written.</summary>
    public void Snapshot(Action read)
    {
        Execute("BEGIN");
        read();
        Execute("COMMIT");
    }

    /// <summary>Makes all of some changes, or none.</summary>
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
        new($"{FilePath} is damaged: {detail}. It is left as it is. Restore it from a copy, or run the study into another folder.");

    /// <summary>Moves what the log holds into the open file, wherever that is now.</summary>
    public void EmptyLog() => _ = raw.sqlite3_exec(_connection.Handle, "PRAGMA wal_checkpoint");

    /// <summary>Makes closing change and delete nothing, since the files at this path may be another's.</summary>
    public void LeaveFilesAlone()
    {
        _logsAhead = false;
        _ = raw.sqlite3_db_config(_connection.Handle, raw.SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, out _);
    }

    public void Dispose()
    {
        foreach (SqliteCommand command in _prepared.Values)
        {
            command.Dispose();
        }

        if (_logsAhead)
        {
            // This fails beside a reader or on a full disk. The log then stays, and is as good.
            _ = raw.sqlite3_exec(_connection.Handle, "PRAGMA busy_timeout = 0; PRAGMA journal_mode = MEMORY");
            _logsAhead = false;
        }

        _connection.Dispose();
    }

    /// <param name="source">What SQLite is given, if not the path.</param>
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
            if (error is SqliteException refusal)
            {
                // Opening reads nothing of the file, so an error there says nothing about its content.
                throw mode != SqliteOpenMode.ReadOnly && database.LacksRoom(refusal) ? database.Unwritable(refusal)
                    : isOpen ? database.Unreadable(refusal)
                    : database.Unusable(refusal);
            }

            throw;
        }
    }

    // SQLitePCLRaw does not wrap this one.
    [DllImport("e_sqlite3", EntryPoint = "sqlite3_file_control")]
    private static extern int FileControl(SafeHandle connection, nint schema, int control, out int answer);

    private static string Reason(SqliteException error) => raw.sqlite3_errstr(error.SqliteErrorCode).utf8_to_string();

    private void CheckFormat()
    {
        if (Scalar("PRAGMA application_id") is not (long)RunFormat.ApplicationId)
        {
            throw Foreign();
        }

        if (Version is (< 1 or > RunFormat.Version) and long version)
        {
            throw version < 1 ? Damaged("it has no format version") : new BadInputException(
                $"{FilePath} has format {version}, and this hcf reads up to format {RunFormat.Version}. It is left as it is. "
                + "Use a newer hcf.");
        }
    }

    private BadInputException Foreign() => new($"{FilePath} is not a run of hcf. It is left as it is. Use another folder.");

    private BadInputException Unreadable(SqliteException error) => error.SqliteErrorCode switch
    {
        raw.SQLITE_NOTADB => Foreign(),
        raw.SQLITE_CORRUPT or raw.SQLITE_ERROR => Damaged("SQLite cannot make sense of it"),
        _ => Unusable(error),
    };

    private BadInputException Unusable(SqliteException error) => new($"Cannot use {FilePath}: {Reason(error)}.", error);

    private bool LacksRoom(SqliteException error) => error.SqliteErrorCode == raw.SQLITE_FULL
        || (error.SqliteErrorCode is raw.SQLITE_IOERR or raw.SQLITE_CANTOPEN && WriteFailure.IsDiskFull(FilePath));

    private IOException Unwritable(SqliteException error) => new(
        $"Cannot write {FilePath}: {(LacksRoom(error) ? WriteFailure.FullDisk : Reason(error))}. "
        + "What was stored is safe, and the same command resumes.",
        error);

    private object? Scalar(string sql) => Command(sql, []).ExecuteScalar();

    private SqliteCommand Command(string sql, ReadOnlySpan<object?> values)
    {
        if (!_prepared.TryGetValue(sql, out SqliteCommand? command))
        {
            _prepared[sql] = command = new SqliteCommand(sql, _connection);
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
