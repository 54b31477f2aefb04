using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace Hcf.Results;

/// <summary>What a run writes into its folder's run.owner.N each second. Every later build must read it.</summary>
/// <param name="Token">New for each run.</param>
/// <param name="Machine">Equal for two processes only if each can look the other up by its id.</param>
/// <param name="IsShared">Whether the owner sees the folder on a disk that other hosts may mount.</param>
/// <param name="Beat">The owner's clock. Others look only at whether it changes.</param>
internal sealed record Owner(string Token, string Host, int ProcessId, string Machine, bool IsShared, string Beat)
{
    private const string Prefix = "run.owner.";

    private static readonly string ThisMachine = $"{Environment.MachineName} {LinuxIdentity()}";

    /// <summary>Stands for a file that is empty or cut short, as it is while it is being made.</summary>
    private static readonly Owner Unknown = new("", "an unknown host", 0, "", IsShared: true, "an unknown time");

    public bool IsHere => Machine == ThisMachine;

    /// <summary>Whether its process is known to have ended. Of one on another host that is never known.</summary>
    public bool HasEnded => IsHere && !IsRunning(ProcessId);

    public static Owner OfThisProcess(bool isShared) =>
        new(Guid.NewGuid().ToString("N"), Environment.MachineName, Environment.ProcessId, ThisMachine, isShared, "");

    public static string PathOf(string folder, int generation) =>
        Path.Combine(folder, Prefix + generation.ToString(CultureInfo.InvariantCulture));

    /// <summary>The N of each run.owner.N, in order. The last one counts.</summary>
    public static int[] Generations(string folder) =>
    [
        .. Directory.EnumerateFiles(folder, Prefix + "*")
            .Select(path => int.TryParse(Path.GetExtension(path).AsSpan(1), CultureInfo.InvariantCulture, out int number) ? number : 0)
            .Where(number => number > 0 && File.Exists(PathOf(folder, number))).Order(),
    ];

    /// <summary>Null if the folder has none, or cannot be listed.</summary>
    public static Owner? Of(string folder)
    {
        try
        {
            return Generations(folder) is [.., int last] ? Read(PathOf(folder, last)) : null;
        }
        catch (Exception unlisted) when (unlisted is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }

    /// <summary>Null if there is no such file. It is opened anew each time, because only that makes NFS ask its server.</summary>
    public static Owner? Read(string path)
    {
        try
        {
            using StreamReader file = new(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete));
            return file.ReadLine()?.Split('\t') is [string token, string host, string id, string machine, string disk, string beat, ..]
                && int.TryParse(id, CultureInfo.InvariantCulture, out int process)
                ? new Owner(token, host, process, machine, disk != "local", beat)
                : Unknown;
        }
        catch (Exception gone) when (gone is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
        catch (UnauthorizedAccessException)
        {
            return Unknown with { Beat = $"{File.GetLastWriteTimeUtc(path):u}" };
        }
    }

    /// <summary>Always as long, so that writing it again needs no room on the disk.</summary>
    public byte[] NextBeat() => Encoding.UTF8.GetBytes(string.Create(
        CultureInfo.InvariantCulture,
        $"{Token}\t{Host}\t{ProcessId}\t{Machine}\t{(IsShared ? "shared" : "local")}\t{DateTime.UtcNow:u}\n"));

    public override string ToString() => ProcessId > 0 ? $"process {ProcessId} on {Host}" : Host;

    // Containers may share a host's name, and number their processes apart.
    private static string LinuxIdentity()
    {
        try
        {
            return OperatingSystem.IsLinux()
                ? $"{File.ReadAllText("/proc/sys/kernel/random/boot_id").Trim()} {new FileInfo("/proc/self/ns/pid").LinkTarget}"
                : "";
        }
        catch (Exception hidden) when (hidden is IOException or UnauthorizedAccessException)
        {
            return Guid.NewGuid().ToString("N");
        }
    }

    private static bool IsRunning(int id)
    {
        try
        {
            Process.GetProcessById(id).Dispose();
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }
}
