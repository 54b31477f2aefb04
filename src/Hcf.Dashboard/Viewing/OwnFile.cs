namespace Hcf.Dashboard;

/// <summary>Opens a file in a run's folder for serving. The folder may come from anyone, so symbolic links are not followed.</summary>
internal static class OwnFile
{
    public static bool Exists(FileInfo file) => file is { Exists: true, LinkTarget: null };

    /// <exception cref="IOException">The file is a symbolic link, or cannot be opened.</exception>
    public static FileStream Open(FileInfo file) => file.LinkTarget is null
        ? new FileStream(file.FullName, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete)
        : throw new IOException("it is a link to another file.");
}
