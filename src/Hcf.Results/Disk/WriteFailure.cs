using Hcf.Studies;

namespace Hcf.Results;

/// <summary>Distinguishes a full disk, which is not an input error, from a path that cannot be written at all.</summary>
internal static class WriteFailure
{
    public const string FullDisk = "the disk is full. Make room on it";

    private const long MinFreeBytes = 1 << 20;

    // ENOSPC, EDQUOT on Linux and on macOS, and Windows' two codes for a full disk.
    private static readonly int[] FullCodes = [28, 122, 69, unchecked((int)0x80070070), unchecked((int)0x80070027)];

    /// <param name="what">Completes "Cannot write …".</param>
    /// <param name="advice">Advice for any cause except a full disk. It starts with a space.</param>
    public static Exception OfCreating(string what, Exception error, string advice = "") => FullCodes.Contains(error.HResult)
        ? OfWriting(what, error)
        : new BadInputException($"Cannot write {what}: {error.Message}{advice}", error);

    /// <summary>The error for a write that failed after the file was created.</summary>
    public static IOException OfWriting(string what, Exception error) =>
        new($"Cannot write {what}: {(FullCodes.Contains(error.HResult) ? FullDisk + "." : error.Message)}", error);

    /// <summary>Checks the free space. Some errors of SQLite do not say that a full disk is their cause.</summary>
    public static bool IsDiskFull(string file)
    {
        try
        {
            // Some file systems report no size at all.
            return new DriveInfo(Path.GetDirectoryName(Path.GetFullPath(file))!)
                is { TotalSize: > 0, AvailableFreeSpace: < MinFreeBytes };
        }
        catch (Exception unknown) when (unknown is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return false;
        }
    }
}
