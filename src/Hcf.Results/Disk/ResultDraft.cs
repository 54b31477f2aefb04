using System.Diagnostics;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>A hidden folder in which result files are prepared, so that older results never replace newer ones.</summary>
/// <remarks>
/// A writer creates its draft, removes the drafts of other writers, and only then reads the store. Those writers are now <i>superseded</i>.
/// Each change to the target folder moves a file out of the draft or into it. A superseded writer therefore cannot change anything, no
/// matter where it was paused, and no lock is needed.
/// </remarks>
internal sealed class ResultDraft : IDisposable
{
    private const string MarkerName = ".begun", OwnerSuffix = ".owner";
    private const int MaxTries = 10;

    /// <summary>How long a superseded writer waits for the newer writer, which may have been killed.</summary>
    private static readonly TimeSpan MaxWait = TimeSpan.FromSeconds(30);

    private readonly string _target;
    private readonly string _prefix;

    private ResultDraft(string target, string kind, bool ownsStore)
    {
        _target = target;
        _prefix = $".hcf-{kind}-";
        Folder = Path.Combine(target, $"{_prefix}{Guid.NewGuid():N}{(ownsStore ? OwnerSuffix : "")}");
    }

    public string Folder { get; }

    private string Marker => Path.Combine(Folder, MarkerName);

    private string[] Others => [.. Directory.GetDirectories(_target, _prefix + "*").Where(other => other != Folder)];

    /// <summary>Lets a writer create and publish its files. A superseded writer starts again.</summary>
    /// <param name="kind">The name of the set of files. Writers of different sets do not affect each other.</param>
    /// <param name="ownsStore">Whether the writer owns the run folder. No reader can then have newer results.</param>
    /// <param name="write">Opens the store if the writer does not own it, creates the files, and calls <see cref="Publish"/>.</param>
    public static T Write<T>(string target, string kind, bool ownsStore, Func<ResultDraft, T> write, CancellationToken cancel)
    {
        for (int tries = 1; ; tries++)
        {
            using ResultDraft draft = new(target, kind, ownsStore);
            draft.Create();
            try
            {
                draft.Others.Where(other => ownsStore || !other.EndsWith(OwnerSuffix, StringComparison.Ordinal)).ToList().ForEach(Remove);
                return write(draft);
            }
            catch (Exception failure) when (failure is IOException or BadInputException or UnauthorizedAccessException)
            {
                if (File.Exists(draft.Marker) || ownsStore || !Directory.Exists(target) || tries == MaxTries)
                {
                    string message =
                        failure.Message.Replace(draft.Folder, Path.TrimEndingDirectorySeparator(target), StringComparison.Ordinal);
                    throw failure is BadInputException ? new BadInputException(message, failure) : new IOException(message, failure);
                }
            }

            for (var waited = Stopwatch.StartNew(); draft.Others.Length > 0 && waited.Elapsed < MaxWait;)
            {
                cancel.WaitHandle.WaitOne(100);
                cancel.ThrowIfCancellationRequested();
            }
        }
    }

    /// <summary>Moves every file into the target folder. Each file's time is set to the time at which the draft was created.</summary>
    /// <param name="outdated">Relative paths in the target folder. These files are removed unless the draft has a new version.</param>
    public void Publish(IEnumerable<string> outdated)
    {
        DateTime begun = File.GetLastWriteTimeUtc(Marker);
        RequireMarker();
        string[] names =
        [
            .. Directory.GetFiles(Folder, "*", SearchOption.AllDirectories).Select(file => Path.GetRelativePath(Folder, file))
                .Where(name => name != MarkerName).OrderBy(name => Path.GetExtension(name) == ".html"),
        ];
        string[] removed = [.. outdated.Except(names).Where(name => File.Exists(Path.Combine(_target, name)))];
        foreach (string name in names)
        {
            string from = Path.Combine(Folder, name);
            string to = Path.Combine(_target, name);
            try
            {
                Backdate(from, begun);
                Directory.CreateDirectory(Path.GetDirectoryName(to)!);
                File.Move(from, to, overwrite: true);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                throw WriteFailure.OfWriting(to, Directory.Exists(to) ? new IOException("it is a folder.") : error);
            }
        }

        Array.ForEach(removed, name => File.Move(Path.Combine(_target, name), Path.Combine(Folder, "removed"), overwrite: true));
        RequireMarker();
    }

    /// <summary>Sets a file's time. <c>hcf view</c> uses this time to check whether a report is older than the end of the run.</summary>
    public static void Backdate(string file, DateTime time)
    {
        try
        {
            File.SetLastWriteTimeUtc(file, time);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Some shared disks do not allow setting a file's time. The results must still be written.
        }
    }

    public void Dispose() => Remove(Folder);

    /// <summary>Renames a draft and then deletes it. Renaming takes effect at once, even if a writer is still adding files.</summary>
    private static void Remove(string draft)
    {
        string gone = $"{draft}-gone";
        try
        {
            Directory.Move(draft, gone);
            Directory.Delete(gone, recursive: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Another writer has removed the draft, or the next writer will remove it.
        }
    }

    /// <summary>A superseded writer may have created its folder again, but it never creates the marker again.</summary>
    private void RequireMarker()
    {
        if (!File.Exists(Marker))
        {
            throw new IOException($"Another command is writing newer results to {_target}.");
        }
    }

    private void Create()
    {
        try
        {
            Directory.CreateDirectory(Folder);
            File.WriteAllBytes(Marker, []);
        }
        catch (DirectoryNotFoundException) when (Directory.Exists(_target))
        {
            // This writer is already superseded. The missing marker shows that later.
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw WriteFailure.OfCreating($"to the folder \"{_target}\"", error);
        }
    }
}
