using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace Hcf.Results;

/// <summary>The record that a run writes to run.owner.N each second. Every later build must be able to read it.</summary>
/// <param name="Token">A random id of the run.</param>
/// <param name="Machine">Two processes have the same value only if they share one namespace of process ids.</param>
/// <param name="IsShared">Whether the folder is, for the owner, on a disk that other hosts may mount.</param>
/// <param name="Heartbeat">The time on the owner's clock. Other runs check only whether it changes.</param>
internal sealed record Owner(string Token, string Host, int ProcessId, string Machine, bool IsShared, string Heartbeat)
{
    private const string Prefix = "run.owner.";

    private static readonly string ThisMachine = $"{Environment.MachineName} {LinuxIdentity()}";

    /// <summary>Represents an empty or incomplete file. The file is in this state while it is being created.</summary>
    private static readonly Owner Unknown = new("", "an unknown host", 0, "", IsShared: true, "an unknown time");

    public bool IsOnThisMachine => Machine == ThisMachine;

    /// <summary>Whether the owner's process is known to have ended. It is always false for an owner on another host.</summary>
    public bool HasEnded => IsOnThisMachine && !IsRunning(ProcessId);

    public static Owner OfThisProcess(bool isShared) =>
        new(Guid.NewGuid().ToString("N"), Environment.MachineName, Environment.ProcessId, ThisMachine, isShared, "");

    public static string PathOf(string folder, int generation) =>
        Path.Combine(folder, Prefix + generation.ToString(CultureInfo.InvariantCulture));

    /// <summary>The N of each run.owner.N, in ascending order. The last N belongs to the current owner.</summary>
    public static int[] Generations(string folder) =>
    [
        .. Directory.EnumerateFiles(folder, Prefix + "*")
            .Select(path => int.TryParse(Path.GetExtension(path).AsSpan(1), CultureInfo.InvariantCulture, out int number) ? number : 0)
            .Where(number => number > 0 && File.Exists(PathOf(folder, number))).Order(),
    ];

    /// <summary>The folder's owner, or null if the folder has no owner or cannot be listed.</summary>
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

    /// <summary>Returns null if the file does not exist. Each call opens the file again, which makes NFS ask its server.</summary>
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
            return Unknown with { Heartbeat = $"{File.GetLastWriteTimeUtc(path):u}" };
        }
    }

    /// <summary>The content of the file. Its length is constant, so rewriting the file needs no free disk space.</summary>
    public byte[] NextHeartbeat() => Encoding.UTF8.GetBytes(string.Create(
        CultureInfo.InvariantCulture,
        $"{Token}\t{Host}\t{ProcessId}\t{Machine}\t{(IsShared ? "shared" : "local")}\t{DateTime.UtcNow:u}\n"));

    public override string ToString() => ProcessId > 0 ? $"process {ProcessId} on {Host}" : Host;

    // Containers may have the same host name but separate process ids.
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
