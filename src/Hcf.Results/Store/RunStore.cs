using System.Diagnostics;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>The one writer of a run's folder. It is for one thread at a time.</summary>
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

    /// <summary>Sees each epoch as soon as it is stored. It shares the store's thread and lifetime.</summary>
    public RunReader Reader { get; }

    /// <summary>Whether the folder is still this run's. Any thread may ask.</summary>
    public bool HoldsFolder => _lock.Claim.SurelyHolds;

    /// <summary>Takes a folder for a study. What the folder holds is checked in full before any of it is changed.</summary>
    /// <exception cref="BadInputException">It cannot be written, is in use, is damaged, or holds different physics.</exception>
    /// <param name="waiting">Is told why, if the folder's last owner has to be waited for.</param>
    /// <param name="plan">What the study is to answer, if anything.</param>
    public static RunStore Open(
        string folder, Study study, string build, CancellationToken cancel, Action<string>? waiting = null, Plan? plan = null)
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
                scope = RunScope.For(study, plan, build, stored?.Contents, folder);
                stored?.Verify(cancel);
            }

            // Checking a large store takes long enough for this process to have been frozen and given up.
            if (!folderLock.Claim.Holds)
            {
                throw new IOException($"{folder} was deleted, moved or taken over while this run was opening it. Nothing was written.");
            }

            if (isNew)
            {
                RunDatabase.Create(path, scope.Contents.Write);
            }

            database = RunDatabase.OpenToWrite(path, apart: folderLock.Claim.IsShared);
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

    /// <summary>Stores, in one transaction, those epochs that are not stored yet, and returns them.</summary>
    /// <exception cref="IOException">None was stored.</exception>
    public List<EpochRows> Append(IEnumerable<EpochRows> batch)
    {
        Watch();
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

    /// <summary>Records that some parts need no more than their first epochs.</summary>
    public void Stop(List<StoredPart> parts, int epochs)
    {
        Watch();
        _database.Write(() => parts.ForEach(part => _database.Execute("UPDATE cases SET stop = ?1 WHERE id = ?2", epochs, part.Id)));
        parts.ForEach(part => part.Stop = epochs);
    }

    /// <summary>Makes sure that what is stored lies in the folder, and that the folder is still this run's.</summary>
    /// <remarks>An open file takes writes long after it has lost its name, so no error would show it.</remarks>
    /// <exception cref="IOException">It is not so. The message says what became of the epochs.</exception>
    public void Confirm()
    {
        bool isWhole = _loss is null && _lock.Claim.Holds && !_database.HasMoved
            && File.Exists(StoreFiles.LogOf(Path.Combine(_folder.Full, RunFormat.FileName)));
        _confirmed = isWhole
            ? Stopwatch.GetTimestamp()
            : throw new IOException(_loss ??= FolderLoss.Explain(_folder.Named, _folder.Full, _lock.Claim, _database));
    }

    /// <summary>Confirms it about once a second, however often this is called.</summary>
    public void Watch()
    {
        if (_loss is not null || Stopwatch.GetElapsedTime(_confirmed) >= FolderClaim.BeatInterval)
        {
            Confirm();
        }
    }

    public void Dispose()
    {
        bool holds = _lock.Claim.SurelyHolds;
        if (!holds || _database.HasMoved)
        {
            // A run.db that was moved alone has left its log behind.
            if (holds)
            {
                _database.EmptyLog();
            }

            _database.LeaveFilesAlone();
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
        foreach (EpochRange gap in part.Stored.Lacking(whole))
        {
            double[] data = gap == whole ? rows.Rows : rows.Rows[((gap.First - whole.First) * width)..((gap.End - whole.First) * width)];
            _database.InsertRange(part.Id, gap, data);
            part.Stored.Add(gap);
            added.Add(new EpochRows(rows.Part, gap.First, data));
        }
    }
}
