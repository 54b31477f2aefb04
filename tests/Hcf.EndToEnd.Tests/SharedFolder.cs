namespace Hcf.EndToEnd.Tests;

/// <summary>One folder as two hosts see it: through two mounts, each with locks and caches of its own.</summary>
internal sealed class SharedFolder : IDisposable
{
    private static readonly string[] HostNames = ["lab1", "lab2"];

    private readonly List<string> _mounts = [];

    private SharedFolder()
    {
    }

    /// <summary>Mounts the scratch folder's disk/ as its lab1/ and lab2/. Skips the test where that cannot be done.</summary>
    public static SharedFolder Mount(Scratch scratch)
    {
        SharedFolder shared = new();
        string disk = Directory.CreateDirectory(scratch.PathOf("disk")).FullName;
        foreach (string mount in HostNames.Select(host => Directory.CreateDirectory(scratch.PathOf(host)).FullName))
        {
            if (!Hosts.Succeeds("unshare", "--uts", "true") || !Hosts.Succeeds("bindfs", disk, mount))
            {
                shared.Dispose();
                throw new SkipException("Two hosts on one folder need Linux, root, FUSE and Debian's bindfs.");
            }

            shared._mounts.Add(mount);
        }

        return shared;
    }

    /// <summary>Starts hcf under a host name of its own, so that it cannot look the other host's processes up.</summary>
    public static HcfProcess Start(string host, string[] arguments, Dictionary<string, string>? environment = null) =>
        HcfProcess.StartCommand(
            ["unshare", "--uts", "sh", "-c", "hostname \"$0\" && exec \"$@\"", host, .. HcfProcess.Program(), .. arguments],
            environment: environment);

    public void Dispose() => _mounts.ForEach(mount => Hosts.Succeeds("umount", "--lazy", mount));
}
