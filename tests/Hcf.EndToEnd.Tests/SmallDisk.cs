namespace Hcf.EndToEnd.Tests;

/// <summary>Runs <c>hcf</c> with a small disk that only this one command sees.</summary>
internal static class SmallDisk
{
    /// <summary>Mounts the disk as the scratch folder's disk/. Skips the test where that cannot be done.</summary>
    /// <param name="before">Shell commands that run in the disk's folder before hcf starts.</param>
    /// <param name="after">Shell commands that run in the disk's folder after hcf has ended.</param>
    public static Finished Run(Scratch scratch, int sizeKb, string[] arguments, string before = "true", string after = "true")
    {
        string mount = $"mount -t tmpfs -o size={sizeKb}k tmpfs \"$0\"";
        string disk = Directory.CreateDirectory(scratch.PathOf("disk")).FullName;
        Skip.IfNot(Hosts.Succeeds("unshare", "--mount", "sh", "-c", mount, disk), "A small disk needs Linux and root.");
        string script = $"{mount}; cd \"$0\"; {before}; \"$@\"; code=$?; {after}; exit $code";
        using var process = HcfProcess.StartCommand(
            ["unshare", "--mount", "sh", "-c", script, disk, .. HcfProcess.Program(), .. arguments]);
        return process.WaitForExit();
    }
}
