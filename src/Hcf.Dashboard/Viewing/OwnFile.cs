namespace Hcf.Dashboard;

/// <summary>Opens a file of a run's folder for serving. A folder may come from someone else, so no link in it is followed.</summary>
internal static class OwnFile
{
    public static bool Exists(FileInfo file) => file is { Exists: true, LinkTarget: null };

    /// <exception cref="IOException">It is a link, or cannot be opened.</exception>
    public static FileStream Open(FileInfo file) => file.LinkTarget is null
        ? new FileStream(file.FullName, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete)
        : throw new IOException("it is a link to another file.");
}
