using Hcf.Studies;

namespace Hcf.Results;

/// <summary>Keeps a second run out of a folder. The system releases it when its process ends, however that happens.</summary>
internal static class RunLock
{
    // What .NET reports for a file that another process has locked: EWOULDBLOCK on Linux and on macOS, and Windows' sharing violation.
    private static readonly int[] Held = [11, 35, unchecked((int)0x80070020)];

    /// <summary>Makes the folder if need be, and takes it.</summary>
    public static IDisposable Take(string folder)
    {
        if (folder.Length == 0)
        {
            throw new BadInputException("--out is empty. Give it a folder.");
        }

        try
        {
            Directory.CreateDirectory(folder);
            return File.OpenHandle(
                Path.Combine(folder, "run.lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, FileOptions.DeleteOnClose);
        }
        catch (IOException error) when (Held.Contains(error.HResult))
        {
            throw new BadInputException($"Another run is using {folder}. Wait for it to end, or give another folder with --out.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"Cannot write to the folder \"{folder}\": {error.Message} Give another with --out.", error);
        }
    }
}
