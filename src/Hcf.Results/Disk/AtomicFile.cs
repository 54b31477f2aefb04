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

    /// <summary>Creates a temporary file in the folder of another file. It has no name, so not even a crash leaves it behind.</summary>
    public static FileStream CreateScratchBeside(string path)
    {
        FileStream scratch = CreateBeside(path, FileAccess.ReadWrite, bufferBytes: 1 << 16);
        File.Delete(scratch.Name);
        return scratch;
    }

    private static FileStream CreateBeside(string path, FileAccess access = FileAccess.Write, int bufferBytes = 0)
    {
        try
        {
            string folder = Path.GetDirectoryName(Path.GetFullPath(path)) ?? path;
            string? obstacle = Directory.Exists(path) ? "it is a folder"
                : !Directory.Exists(folder) ? $"there is no folder {folder}"
                : SpecialFiles.Includes(path) ? "it is a device or a pipe. Give the name of a file"
                : null;
            return obstacle is null
                ? new FileStream(
                    Path.Combine(folder, $".hcf-{Guid.NewGuid():N}.tmp"), FileMode.CreateNew, access, FileShare.Delete, bufferBytes)
                : throw new BadInputException($"Cannot write {path}: {obstacle}.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw WriteFailure.OfCreating(path, error);
        }
    }
}
