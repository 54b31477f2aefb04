using Hcf.Studies;

namespace Hcf.Results;

/// <summary>Tells a full disk, which is no fault of the command, from a place that cannot be written at all.</summary>
internal static class WriteFailure
{
    public const string FullDisk = "the disk is full. Make room on it";

    private const long LeastFreeBytes = 1 << 20;

    // ENOSPC, EDQUOT on Linux and on macOS, and Windows' two codes for a full disk.
    private static readonly int[] FullCodes = [28, 122, 69, unchecked((int)0x80070070), unchecked((int)0x80070027)];

    /// <summary>The error for a file or folder that could not be made.</summary>
    /// <param name="what">Completes "Cannot write …".</param>
    /// <param name="wayOut">A sentence with its leading space, for any cause but a full disk.</param>
    public static Exception OfCreating(string what, Exception error, string wayOut = "") => FullCodes.Contains(error.HResult)
        ? OfWriting(what, error)
        : new BadInputException($"Cannot write {what}: {error.Message}{wayOut}", error);

    /// <summary>The error for writing that failed on the way.</summary>
    public static IOException OfWriting(string what, Exception error) =>
        new($"Cannot write {what}: {(FullCodes.Contains(error.HResult) ? FullDisk + "." : error.Message)}", error);

    /// <summary>For errors that do not name their cause, as some of SQLite's do not.</summary>
    public static bool IsDiskFull(string file)
    {
        try
        {
            // Some file systems report no size at all.
            return new DriveInfo(Path.GetDirectoryName(Path.GetFullPath(file))!)
                is { TotalSize: > 0, AvailableFreeSpace: < LeastFreeBytes };
        }
        catch (Exception unknown) when (unknown is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return false;
        }
    }
}
