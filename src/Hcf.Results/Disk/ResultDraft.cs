using System.Diagnostics;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>A hidden folder in which result files are made, so that older results never replace newer ones.</summary>
/// <remarks>
/// A writer makes its draft, removes the drafts of all others, and only then reads the store. Each change to the real folder is a move
/// out of the draft or into it. So a writer that was overtaken can change nothing, wherever it was paused, and no lock is needed.
/// </remarks>
internal sealed class ResultDraft : IDisposable
{
    private const string MarkName = ".begun", OwnersEnding = ".owner";
    private const int MostTries = 10;

    /// <summary>How long an overtaken writer waits for the other one, which may have been killed.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly string _target;
    private readonly string _prefix;

    private ResultDraft(string target, string kind, bool ownsStore)
    {
        _target = target;
        _prefix = $".hcf-{kind}-";
        Folder = Path.Combine(target, $"{_prefix}{Guid.NewGuid():N}{(ownsStore ? OwnersEnding : "")}");
    }

    /// <summary>Where the files are written.</summary>
    public string Folder { get; }

    private string Mark => Path.Combine(Folder, MarkName);

    private string[] Others => [.. Directory.GetDirectories(_target, _prefix + "*").Where(other => other != Folder)];

    /// <summary>Lets a writer make and publish its files. One that is overtaken starts again.</summary>
    /// <param name="kind">A word for the set of files. Writers of other sets do not disturb this one.</param>
    /// <param name="ownsStore">Whether the writer holds the run's folder. No reader can then have newer results.</param>
    /// <param name="write">Opens the store, unless it owns it, makes the files and calls <see cref="Publish"/>.</param>
    public static T Write<T>(string target, string kind, bool ownsStore, Func<ResultDraft, T> write, CancellationToken cancel)
    {
        for (int tries = 1; ; tries++)
        {
            using ResultDraft draft = new(target, kind, ownsStore);
            draft.Create();
            try
            {
                draft.Others.Where(other => ownsStore || !other.EndsWith(OwnersEnding, StringComparison.Ordinal)).ToList().ForEach(Remove);
                return write(draft);
            }
            catch (Exception failure) when (failure is IOException or BadInputException or UnauthorizedAccessException)
            {
                if (File.Exists(draft.Mark) || ownsStore || !Directory.Exists(target) || tries == MostTries)
                {
                    string message =
                        failure.Message.Replace(draft.Folder, Path.TrimEndingDirectorySeparator(target), StringComparison.Ordinal);
                    throw failure is BadInputException ? new BadInputException(message, failure) : new IOException(message, failure);
                }
            }

            for (var waited = Stopwatch.StartNew(); draft.Others.Length > 0 && waited.Elapsed < Patience;)
            {
                cancel.WaitHandle.WaitOne(100);
                cancel.ThrowIfCancellationRequested();
            }
        }
    }

    /// <summary>Moves every file into the real folder. Each gets the time of its results, which is when the draft was begun.</summary>
    /// <param name="outdated">Files of the real folder, by their relative paths, that go unless the draft has them anew.</param>
    public void Publish(IEnumerable<string> outdated)
    {
        DateTime begun = File.GetLastWriteTimeUtc(Mark);
        RequireMark();
        string[] names =
        [
            .. Directory.GetFiles(Folder, "*", SearchOption.AllDirectories).Select(file => Path.GetRelativePath(Folder, file))
                .Where(name => name != MarkName).OrderBy(name => Path.GetExtension(name) == ".html"),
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
        RequireMark();
    }

    /// <summary>Sets a file's time, by which <c>hcf view</c> tells an older report from that of the finished run.</summary>
    public static void Backdate(string file, DateTime time)
    {
        try
        {
            File.SetLastWriteTimeUtc(file, time);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Some shared disks let nobody set a time, and the results matter more.
        }
    }

    public void Dispose() => Remove(Folder);

    /// <summary>The new name takes effect at once, also against a writer that is still adding files.</summary>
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
            // Another writer has removed it, or the next one will.
        }
    }

    /// <summary>A writer that was overtaken may have made its folder again, but not the mark.</summary>
    private void RequireMark()
    {
        if (!File.Exists(Mark))
        {
            throw new IOException($"Another command is writing newer results to {_target}.");
        }
    }

    private void Create()
    {
        try
        {
            Directory.CreateDirectory(Folder);
            File.WriteAllBytes(Mark, []);
        }
        catch (DirectoryNotFoundException) when (Directory.Exists(_target))
        {
            // It was overtaken already, which the lack of its mark shows.
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw WriteFailure.OfCreating($"to the folder \"{_target}\"", error);
        }
    }
}
