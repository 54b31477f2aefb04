using System.Diagnostics;
using Hcf.Cluster;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Dashboard;

/// <summary>The run folders directly within one folder. Symbolic links are not followed. It is thread-safe.</summary>
internal sealed class RunFolders(string parent, CancellationToken cancel) : IDisposable
{
    private const int MostOpen = 4;

    /// <summary>Pause time divided by reading time, as for a single run.</summary>
    private const int PauseOverReading = 10;

    private static readonly TimeSpan LeastPause = TimeSpan.FromSeconds(1);

    private readonly Lock _listing = new();

    /// <summary>The runs whose pages were opened last. The latest comes last.</summary>
    private readonly List<(string Name, Lazy<PastRun> Run)> _open = [];

    private Dictionary<string, (string Stamp, ListedRun Run)> _rows = [];
    private ListStatus _status = new([], []);
    private long _nextRead;

    /// <summary>Whether a folder is not itself a run, and has run folders.</summary>
    public static bool HoldsRuns(string folder) =>
        Directory.Exists(folder) && !IsRun(folder) && Directory.EnumerateDirectories(folder).Any(IsRun);

    public static bool IsRun(string folder) => File.Exists(Path.Combine(folder, RunFormat.FileName));

    /// <summary>The folder of a run, or null if there is none. No name leads out of the parent folder.</summary>
    public string? PathOf(string name) =>
        name is not ("" or "." or "..") && name.IndexOfAny([.. Path.GetInvalidFileNameChars(), '\\']) < 0
        && Path.Combine(parent, name) is var path && IsRun(path) && new DirectoryInfo(path).LinkTarget is null
            ? path
            : null;

    /// <summary>The page of a run, or null if there is no such run.</summary>
    public ShownRun? Open(string name)
    {
        if (PathOf(name) is not { } path)
        {
            return null;
        }

        Lazy<PastRun> run;
        lock (_open)
        {
            // Unlike the other modes, this one does not keep an exception, so a folder is read again after it is mended.
            run = _open.Find(each => each.Name == name).Run ?? new(() => new PastRun(path, cancel), LazyThreadSafetyMode.PublicationOnly);
            _open.RemoveAll(each => each.Name == name);
            _open.Add((name, run));
            CloseAllBut(MostOpen);
        }

        return run.Value.Current();
    }

    /// <summary>All runs, with the one that changed last at the top.</summary>
    public ListStatus List()
    {
        lock (_listing)
        {
            long start = Stopwatch.GetTimestamp();
            if (start >= _nextRead)
            {
                _status = ReadAll();
                TimeSpan pause = LeastPause + (PauseOverReading * Stopwatch.GetElapsedTime(start));
                _nextRead = Stopwatch.GetTimestamp() + (long)(pause.TotalSeconds * Stopwatch.Frequency);
            }

            return _status;
        }
    }

    public void Dispose()
    {
        lock (_open)
        {
            CloseAllBut(0);
        }
    }

    private void CloseAllBut(int latest)
    {
        for (; _open.Count > latest; _open.RemoveAt(0))
        {
            (_open[0].Run.IsValueCreated ? _open[0].Run.Value : null)?.Dispose();
        }
    }

    private ListStatus ReadAll()
    {
        List<string> warnings = [];
        List<(string Stamp, ListedRun Run)> rows = [];
        foreach (string folder in Directory.GetDirectories(parent).Where(IsRun).Order(StringComparer.Ordinal)
            .OrderByDescending(folder => File.GetLastWriteTimeUtc(Path.Combine(folder, RunFormat.FileName))))
        {
            try
            {
                rows.Add(RowOf(folder));
            }
            catch (Exception unreadable) when (unreadable is BadInputException or IOException or UnauthorizedAccessException)
            {
                warnings.Add(Wording.Printable($"{Path.GetFileName(folder)} is not listed: {unreadable.Message}"));
            }
        }

        _rows = rows.ToDictionary(row => row.Run.Run);
        return new([.. rows.Select(row => row.Run)], warnings);
    }

    private (string, ListedRun) RowOf(string folder)
    {
        string name = Path.GetFileName(folder);
        string stamp = FolderStatus.Stamp(PathOf(name) ?? throw new IOException("it is a link to another folder."));
        if (_rows.TryGetValue(name, out (string Stamp, ListedRun Run) known) && known.Stamp == stamp && known.Run.Progress.State.HasEnded())
        {
            return known;
        }

        using FolderStatus read = new(folder, withResults: false, warnings: [], cancel);
        QueuePlace? place = PoolTicket.Read(folder)?.Place;
        return (stamp, new(name, read.Reader.Contents.Name, place?.Owner, place?.Priority, RunProgress.Of(read.State, read.Status)));
    }
}
