using System.Diagnostics;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>The only writer of a run folder. It is not thread-safe.</summary>
internal sealed class RunStore : IDisposable
{
    private readonly RunLock _lock;
    private readonly RunDatabase _database;
    private readonly (string Named, string Full) _folder;
    private long _confirmed = Stopwatch.GetTimestamp();
    private string? _loss;

    private RunStore(string folder, RunLock folderLock, RunDatabase database, RunScope scope)
    {
        _folder = (folder, Path.GetFullPath(folder));
        _lock = folderLock;
        _database = database;
        Scope = scope;
        Reader = new RunReader(database, scope.Contents);
    }

    public RunScope Scope { get; }

    /// <summary>A reader that sees each epoch as soon as it is stored. It has the same thread and lifetime as the store.</summary>
    public RunReader Reader { get; }

    /// <summary>Whether this run still owns the folder. Any thread may read this property.</summary>
    public bool HoldsFolder => _lock.Claim.IsCertainlyHeld;

    /// <summary>Locks a folder for a study. All stored content is verified before anything is changed.</summary>
    /// <exception cref="BadInputException">The folder is unwritable, in use or damaged, or its settings do not match.</exception>
    /// <param name="waiting">Receives a message if the run must wait for the folder's previous owner.</param>
    /// <param name="plan">The plan, or null for an ordinary run.</param>
    public static RunStore Open(
        string folder, Study study, string build, CancellationToken cancel, Action<string>? waiting = null, Plan? plan = null) =>
        Open(folder, RunRequest.Of(study, plan), build, cancel, waiting);

    /// <inheritdoc cref="Open(string, Study, string, CancellationToken, Action{string}?, Plan?)"/>
    public static RunStore Open(string folder, RunRequest request, string build, CancellationToken cancel, Action<string>? waiting = null)
    {
        var folderLock = RunLock.Take(folder, waiting ?? (_ => { }), " You can give another folder with --out.", cancel);
        RunDatabase? database = null;
        try
        {
            string path = Path.Combine(folder, RunFormat.FileName);
            bool isNew = !Path.Exists(path);
            RunScope scope;
            using (RunReader? stored = isNew ? null : RunReader.Open(folder))
            {
                scope = RunScope.For(request, build, stored?.Contents, folder);
                stored?.Verify(cancel);
            }

            // Verifying a large store is slow. If this process was suspended in that time, another run may have taken the folder.
            if (!folderLock.Claim.IsHeld)
            {
                throw new IOException($"{folder} was deleted, moved or taken over while this run was opening it. Nothing was written.");
            }

            if (isNew)
            {
                RunDatabase.Create(path, scope.Contents.Write);
            }

            database = RunDatabase.OpenToWrite(path, isolated: folderLock.Claim.IsShared);
            if (!isNew)
            {
                database.Write(() => scope.Contents.Write(database));
            }

            return new RunStore(folder, folderLock, database, scope);
        }
        catch
        {
            database?.Dispose();
            folderLock.Dispose();
            throw;
        }
    }

    /// <summary>Stores the epochs that are not stored yet, in one transaction, and returns them.</summary>
    /// <exception cref="IOException">No epoch was stored.</exception>
    public List<EpochRows> Append(IEnumerable<EpochRows> batch)
    {
        CheckFolderIfDue();
        List<EpochRows> added = [];
        try
        {
            _database.Write(() =>
            {
                foreach (EpochRows rows in batch)
                {
                    Insert(rows, added);
                }
            });
            return added;
        }
        catch
        {
            added.ForEach(rows => Reader.Parts[rows.Part].Stored.Remove(RangeOf(rows)));
            throw;
        }
    }

    public void Stop(List<StoredPart> parts, int epochs)
    {
        CheckFolderIfDue();
        _database.Write(() => parts.ForEach(part => _database.Execute("UPDATE cases SET stop = ?1 WHERE id = ?2", epochs, part.Id)));
        parts.ForEach(part => part.Stop = epochs);
    }

    /// <summary>Checks that the store's files are still in the folder, and that this run still owns the folder.</summary>
    /// <remarks>Writes to an open file still succeed after it is deleted or moved, so no write error would show this.</remarks>
    /// <exception cref="IOException">The check failed. The message says what happened to the epochs.</exception>
    public void CheckFolder()
    {
        bool isWhole = _loss is null && _lock.Claim.IsHeld && !_database.HasMoved
            && File.Exists(StoreFiles.LogOf(Path.Combine(_folder.Full, RunFormat.FileName)));
        _confirmed = isWhole
            ? Stopwatch.GetTimestamp()
            : throw new IOException(_loss ??= FolderLoss.Explain(_folder.Named, _folder.Full, _lock.Claim, _database));
    }

    /// <summary>Calls <see cref="CheckFolder"/> at most about once a second.</summary>
    public void CheckFolderIfDue()
    {
        if (_loss is not null || Stopwatch.GetElapsedTime(_confirmed) >= FolderClaim.HeartbeatInterval)
        {
            CheckFolder();
        }
    }

    public void Dispose()
    {
        bool holds = _lock.Claim.IsCertainlyHeld;
        if (!holds || _database.HasMoved)
        {
            // If only run.db was moved, its log is still at the old path.
            if (holds)
            {
                _database.Checkpoint();
            }

            _database.DisableCleanup();
        }

        _database.Dispose();
        _lock.Dispose();
    }

    private EpochRange RangeOf(EpochRows rows) => new(rows.First, rows.First + (rows.Rows.Length / Reader.Parts[rows.Part].Layout.Width));

    private void Insert(EpochRows rows, List<EpochRows> added)
    {
        StoredPart part = Reader.Parts[rows.Part];
        int width = part.Layout.Width;
        EpochRange whole = RangeOf(rows);
        foreach (EpochRange gap in part.Stored.Missing(whole))
        {
            double[] data = gap == whole ? rows.Rows : rows.Rows[((gap.First - whole.First) * width)..((gap.End - whole.First) * width)];
            _database.InsertRange(part.Id, gap, data);
            part.Stored.Add(gap);
            added.Add(new EpochRows(rows.Part, gap.First, data));
        }
    }
}
