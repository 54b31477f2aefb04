namespace Hcf.Results;

/// <summary>A store's files as the file system sees them: run.db, and the log that SQLite keeps beside it while it is written.</summary>
internal static class StoreFiles
{
    public static string LogOf(string path) => path + "-wal";

    public static string IndexOf(string path) => path + "-shm";

    /// <summary>Puts copies in the files' places, so that a writer that still has them open can no longer change the store.</summary>
    /// <remarks>A copy has its file's content, so a crash between two steps loses nothing.</remarks>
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
                $"Cannot take {path} over from its silent owner, which needs room for a copy of it: {error.Message} Nothing is lost.",
                error);
        }
    }

    /// <summary>
    /// Changes whenever a writer overwrites what a reader without locks may rely on: it fills run.db, or starts its log anew.
    /// </summary>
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
            // A store at rest has no log.
        }

        return $"{File.GetLastWriteTimeUtc(path).Ticks} {Convert.ToHexString(logHeader)}";
    }
}
