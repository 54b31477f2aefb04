using Hcf.Studies;

namespace Hcf.Results;

/// <summary>Writes a merged folder. The inputs are only read, and the new folder gets its run.db last, so a kill harms nothing.</summary>
internal static class RunMerger
{
    private const string DraftFolder = ".hcf-merge";

    /// <param name="waiting">Receives a message if the merge must wait for the folder's previous owner.</param>
    /// <param name="writeResults">Writes the result files of the merged run into the folder.</param>
    /// <exception cref="BadInputException">An input is not a run, the inputs do not match, or the folder already holds a run.</exception>
    public static T Merge<T>(
        IReadOnlyList<string> inputs, string folder, Action<string> waiting, Func<RunReader, T> writeResults, CancellationToken cancel)
    {
        List<MergeInput> opened = [];
        try
        {
            RequireNoRun(folder);
            foreach (string input in inputs)
            {
                opened.Add(new(input, RunReader.Open(input, leaveNoTrace: true)));
            }

            return Write(new MergedRun(opened), folder, waiting, writeResults, cancel);
        }
        finally
        {
            opened.ForEach(input => input.Reader.Dispose());
        }
    }

    private static void RequireNoRun(string folder)
    {
        if (Path.Exists(Path.Combine(folder, RunFormat.FileName)))
        {
            throw new BadInputException($"{folder} already holds a run, and a merge changes no run. Give a new folder with --out.");
        }
    }

    private static T Write<T>(
        MergedRun merged, string folder, Action<string> waiting, Func<RunReader, T> writeResults, CancellationToken cancel)
    {
        using var folderLock = RunLock.Take(folder, waiting, " You can give another folder with --out.", cancel);
        RequireNoRun(folder);
        DirectoryInfo draft = Directory.CreateDirectory(Path.Combine(folder, DraftFolder));
        string path = Path.Combine(draft.FullName, RunFormat.FileName);
        try
        {
            File.Delete(path);
            RunDatabase.Create(path, database => Fill(database, merged, cancel));
            T results;
            using (var run = RunReader.Open(draft.FullName, asOwner: true))
            {
                results = writeResults(run);
            }

            File.Move(path, Path.Combine(folder, RunFormat.FileName));
            return results;
        }
        finally
        {
            draft.Delete(recursive: true);
        }
    }

    private static void Fill(RunDatabase database, MergedRun merged, CancellationToken cancel)
    {
        merged.Contents.Write(database);
        foreach ((StoredPart target, RunReader run, StoredPart source, EpochRange epochs) in merged.Ranges)
        {
            foreach ((EpochRange range, double[] rows) in RowCopy.Find(target.Layout, run, [source])!.Read(epochs, cancel))
            {
                database.InsertRange(target.Id, range, rows);
            }
        }
    }
}
