using Hcf.Studies;

namespace Hcf.Results;

/// <summary>Writes a file atomically. A reader finds either the old file or the complete new file, even after a crash.</summary>
internal static class AtomicFile
{
    /// <exception cref="BadInputException">The file cannot be created.</exception>
    /// <exception cref="IOException">Writing failed after the file was created.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        using FileStream draft = CreateBeside(path);
        try
        {
            write(draft);
            draft.Dispose();
            File.Move(draft.Name, path, overwrite: true);
        }
        catch (IOException error)
        {
            throw WriteFailure.OfWriting(path, error);
        }
        finally
        {
            File.Delete(draft.Name);
        }
    }

    private static FileStream CreateBeside(string path)
    {
        try
        {
            string folder = Path.GetDirectoryName(Path.GetFullPath(path)) ?? path;
            string? obstacle = Directory.Exists(path) ? "it is a folder" : Directory.Exists(folder) ? null : $"there is no folder {folder}";
            return obstacle is null
                ? new FileStream(
                    Path.Combine(folder, $".hcf-{Guid.NewGuid():N}.tmp"), FileMode.CreateNew, FileAccess.Write, FileShare.Delete, 0)
                : throw new BadInputException($"Cannot write {path}: {obstacle}.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw WriteFailure.OfCreating(path, error);
        }
    }
}
