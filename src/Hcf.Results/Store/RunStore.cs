using System.Runtime.InteropServices;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>The one writer of a run's folder. It is for one thread at a time.</summary>
internal sealed class RunStore : IDisposable
{
    private readonly IDisposable _lock;
    private readonly RunDatabase _database;

    private RunStore(IDisposable folderLock, RunDatabase database, RunPlan plan)
    {
        (_lock, _database, Plan) = (folderLock, database, plan);
        Reader = new RunReader(database, plan.Contents);
    }

    public RunPlan Plan { get; }

    /// <summary>Sees each epoch as soon as it is stored. It shares the store's thread and lifetime.</summary>
    public RunReader Reader { get; }

    /// <summary>Takes a folder for a study. What the folder holds is checked in full before any of it is changed.</summary>
    /// <exception cref="BadInputException">It cannot be written, is in use, is damaged, or holds different physics.</exception>
    public static RunStore Open(string folder, Study study, string build, CancellationToken cancel)
    {
        IDisposable folderLock = RunLock.Take(folder);
        RunDatabase? database = null;
        try
        {
            string path = Path.Combine(folder, RunFormat.FileName);
            RunPlan plan;
            if (Path.Exists(path))
            {
                using (var stored = RunReader.Open(folder))
                {
                    plan = RunPlan.For(study, build, stored.Contents, folder);
                    stored.Verify(cancel);
                }

                database = RunDatabase.OpenToWrite(path);
                database.Write(() => plan.Contents.Write(database));
            }
            else
            {
                plan = RunPlan.For(study, build, stored: null, folder);
                RunDatabase.Create(path, plan.Contents.Write);
                database = RunDatabase.OpenToWrite(path);
            }

            return new RunStore(folderLock, database, plan);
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
            added.ForEach(rows => Reader.Cases[rows.Case].Stored.Remove(RangeOf(rows)));
            throw;
        }
    }

    /// <summary>Records that only a case's first epochs count.</summary>
    public void Stop(StoredCase @case, int epochs)
    {
        _database.Write(() => _database.Execute("UPDATE cases SET stop = ?1 WHERE id = ?2", epochs, @case.Id));
        @case.Stop = epochs;
    }

    public void Dispose()
    {
        _database.Dispose();
        _lock.Dispose();
    }

    private EpochRange RangeOf(EpochRows rows) => new(rows.First, rows.First + (rows.Rows.Length / Reader.Cases[rows.Case].Layout.Width));

    private void Insert(EpochRows rows, List<EpochRows> added)
    {
        StoredCase @case = Reader.Cases[rows.Case];
        (int width, EpochRange whole) = (@case.Layout.Width, RangeOf(rows));
        foreach (EpochRange gap in @case.Stored.Lacking(whole))
        {
            double[] data = gap == whole ? rows.Rows : rows.Rows[((gap.First - whole.First) * width)..((gap.End - whole.First) * width)];
            _database.Execute(
                "INSERT INTO ranges (case_id, first, count, checksum, data) VALUES (?1, ?2, ?3, ?4, ?5)",
                @case.Id, gap.First, gap.Count, RunFormat.Checksum(@case.Id, gap.First, data),
                MemoryMarshal.AsBytes(data.AsSpan()).ToArray());
            @case.Stored.Add(gap);
            added.Add(new EpochRows(rows.Case, gap.First, data));
        }
    }
}
