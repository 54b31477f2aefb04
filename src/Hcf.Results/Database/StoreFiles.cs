namespace Hcf.Results;

/// <summary>The files of a store: run.db, and the log and index that SQLite keeps next to it during a run.</summary>
internal static class StoreFiles
{
    public static string LogOf(string path) => path + "-wal";

    public static string IndexOf(string path) => path + "-shm";

    /// <summary>Replaces the files with copies, so that a writer that still has them open can no longer change the store.</summary>
    /// <remarks>Each copy equals its original, so a crash between two steps loses nothing.</remarks>
    public static void Replace(string path)
    {
        string copy = path + ".copy";
        try
        {
            foreach (string file in new[] { path, LogOf(path) }.Where(File.Exists))
            {
                File.Copy(file, copy, overwrite: true);
                using (FileStream written = new(copy, FileMode.Open, FileAccess.Write))
                {
                    written.Flush(flushToDisk: true);
                }

                File.Move(copy, file, overwrite: true);
            }

            File.Delete(IndexOf(path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            File.Delete(copy);
            throw new IOException(
                $"Cannot take over {path} from its previous run, which does not respond. "
                + $"Taking over needs disk space for a copy of the file: {error.Message} Nothing is lost.",
                error);
        }
    }

    /// <summary>A text that changes whenever a writer writes to run.db or restarts the log.</summary>
    /// <remarks>Both actions may overwrite data that a reader without locks relies on.</remarks>
    public static string Stamp(string path)
    {
        byte[] logHeader = new byte[32];
        try
        {
            using FileStream log = new(LogOf(path), FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            log.ReadAtLeast(logHeader, logHeader.Length, throwOnEndOfStream: false);
        }
        catch (Exception none) when (none is IOException or UnauthorizedAccessException)
        {
            // A store has no log unless a run is writing to it.
        }

        return $"{File.GetLastWriteTimeUtc(path).Ticks} {Convert.ToHexString(logHeader)}";
    }
}
