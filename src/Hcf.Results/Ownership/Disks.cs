namespace Hcf.Results;

/// <summary>
/// Tells a disk that only this host mounts from one that others may share, where locks and mapped files cannot be trusted.
/// </summary>
internal static class Disks
{
    // Any other kind counts as shared, which is safe everywhere.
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
