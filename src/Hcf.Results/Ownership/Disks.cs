namespace Hcf.Results;

/// <summary>Distinguishes local disks from disks that other hosts may share, where locks and mapped files are unreliable.</summary>
internal static class Disks
{
    // Any other file system is treated as shared, which is always safe.
    private static readonly HashSet<string> Local = new(
        ["ext2", "ext3", "ext4", "xfs", "btrfs", "zfs", "f2fs", "tmpfs", "ramfs", "overlay", "overlayfs", "apfs", "hfs", "ntfs", "refs"],
        StringComparer.OrdinalIgnoreCase);

    public static bool IsLocal(string folder)
    {
        try
        {
            DriveInfo drive = new(Path.GetFullPath(folder));
            return drive.DriveType != DriveType.Network && Local.Contains(drive.DriveFormat);
        }
        catch (Exception unknown) when (unknown is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return false;
        }
    }
}
