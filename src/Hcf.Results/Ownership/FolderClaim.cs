using System.Diagnostics;
using Hcf.Studies;
using Microsoft.Win32.SafeHandles;

namespace Hcf.Results;

/// <summary>Makes a run the only owner of its folder across all hosts. It relies on neither file locks nor synchronised clocks.</summary>
/// <remarks>
/// The owner is the process that created the file run.owner.N with the highest N. Every shared file system lets only one process create a
/// given file. The owner rewrites the file each second as a heartbeat. A new run that sees the file change is refused. If the file does not
/// change before a timeout, the new run creates run.owner.(N + 1).
/// </remarks>
internal sealed class FolderClaim : IDisposable
{
    public static readonly TimeSpan HeartbeatInterval = TimeSpan.FromSeconds(1);

    /// <summary>The heartbeat timeout on a local disk. It is short, because the system's lock shows that the owner has ended.</summary>
    private static readonly TimeSpan LocalTimeout = TimeSpan.FromSeconds(4);

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(250);

    private readonly SafeFileHandle _file;
    private readonly string _path;
    private readonly Owner _self;
    private readonly ManualResetEventSlim _ending = new();
    private readonly Thread _heartbeat;

    private FolderClaim(SafeFileHandle file, string path, Owner self)
    {
        _file = file;
        _path = path;
        _self = self;

        // The heartbeat has its own thread, so that a busy thread pool or a long transaction does not delay it.
        _heartbeat = new Thread(RunHeartbeat) { IsBackground = true, Name = "heartbeat" };
        _heartbeat.Start();
    }

    /// <summary>The heartbeat timeout on a shared disk. Only tests change it.</summary>
    public static TimeSpan SharedTimeout { get; set; } = TimeSpan.FromSeconds(20);

    public bool IsShared => _self.IsShared;

    /// <summary>Whether the previous owner only timed out. Its process may then be suspended, and may continue later.</summary>
    public bool FollowsTimeout { get; private init; }

    /// <summary>Whether the folder at the original path still names this run as its owner.</summary>
    /// <exception cref="IOException">The disk does not answer.</exception>
    public bool IsHeld => Owner.Read(_path)?.Token == _self.Token;

    /// <summary>Like <see cref="IsHeld"/>, but false if the disk does not answer. It is used for cleaning up.</summary>
    public bool IsCertainlyHeld => Owner.Of(Path.GetDirectoryName(_path)!)?.Token == _self.Token;

    /// <summary>The folder that now contains the owner file. It is null if the file was deleted, or if the system is not Linux.</summary>
    /// <remarks>NFS and FUSE rename a deleted file that is still open, so the file's name must be checked too.</remarks>
    public string? CurrentFolder => OperatingSystem.IsLinux()
        && new FileInfo($"/proc/self/fd/{_file.DangerousGetHandle()}").LinkTarget is { } path
        && Path.GetFileName(path) == Path.GetFileName(_path) && Owner.Read(path)?.Token == _self.Token
            ? Path.GetDirectoryName(path)
            : null;

    /// <param name="waiting">Receives a message with the reason if the wait is long.</param>
    /// <exception cref="BadInputException">The folder's owner is still running.</exception>
    public static FolderClaim Take(string folder, Action<string> waiting, CancellationToken cancel)
    {
        var self = Owner.OfThisProcess(isShared: !Disks.IsLocal(folder));
        while (true)
        {
            cancel.ThrowIfCancellationRequested();
            int[] earlier = Owner.Generations(folder);
            int last = earlier.LastOrDefault();
            Owner? previous = last == 0 ? null : AwaitEndOrTimeout(folder, last, self, waiting, cancel);
            string path = Path.GetFullPath(Owner.PathOf(folder, checked(last + 1)));
            if ((last > 0 && previous is null) || TryCreate(path, self) is not { } file)
            {
                continue;
            }

            // Other runs may have taken and released the folder since this process last checked.
            if (Owner.Generations(folder).SequenceEqual([.. earlier, last + 1]) && Owner.Read(Owner.PathOf(folder, last)) == previous)
            {
                Array.ForEach(earlier, generation => File.Delete(Owner.PathOf(folder, generation)));
                return new FolderClaim(file, path, self) { FollowsTimeout = previous is { HasEnded: false } };
            }

            file.Dispose();
            File.Delete(path);
        }
    }

    public static string InUse(string folder, Owner? owner) =>
        $"Another run is using {folder}{(owner is null ? "" : $": {owner}")}. Wait for it to end.";

    /// <summary>Ends the claim. It deletes only this run's owner file, and never another file that now has the same path.</summary>
    public void Dispose()
    {
        _ending.Set();
        _heartbeat.Join();
        try
        {
            string? folder = IsHeld ? Path.GetDirectoryName(_path) : CurrentFolder;
            _file.Dispose();
            if (folder is not null)
            {
                File.Delete(Path.Combine(folder, Path.GetFileName(_path)));
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The file remains, as it would after a crash. The next run sees that it has no heartbeat.
            _file.Dispose();
        }
    }

    /// <summary>Waits until the owner has ended or timed out, and returns it. Returns null if the owner has released the folder.</summary>
    private static Owner? AwaitEndOrTimeout(string folder, int generation, Owner self, Action<string> waiting, CancellationToken cancel)
    {
        string path = Owner.PathOf(folder, generation);
        Owner? first = Owner.Read(path);
        TimeSpan timeout = self.IsShared || first is not { IsShared: false } ? SharedTimeout : LocalTimeout;
        bool hasReported = false;
        for (var watch = Stopwatch.StartNew(); first is { HasEnded: false } && watch.Elapsed < timeout;)
        {
            cancel.WaitHandle.WaitOne(PollInterval);
            cancel.ThrowIfCancellationRequested();
            if (Owner.Read(path) is var now && now != first)
            {
                return now is null ? null : throw new BadInputException(InUse(folder, now));
            }

            if (!hasReported && watch.Elapsed > 2 * HeartbeatInterval)
            {
                hasReported = true;
                waiting($"{folder} was in use by {first}, which does not respond. "
                    + $"This run takes over if there is no response for {timeout.TotalSeconds} s.");
            }
        }

        return first;
    }

    private static SafeFileHandle? TryCreate(string path, Owner self)
    {
        SafeFileHandle file;
        try
        {
            file = File.OpenHandle(path, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }

        try
        {
            WriteHeartbeat(file, self);
            return file;
        }
        catch
        {
            file.Dispose();
            File.Delete(path);
            throw;
        }
    }

    private static void WriteHeartbeat(SafeFileHandle file, Owner self)
    {
        RandomAccess.Write(file, self.NextHeartbeat(), fileOffset: 0);
        if (self.IsShared)
        {
            RandomAccess.FlushToDisk(file);
        }
    }

    private void RunHeartbeat()
    {
        while (!_ending.Wait(HeartbeatInterval))
        {
            try
            {
                WriteHeartbeat(_file, _self);
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                // The next heartbeat may succeed. If all fail and another run takes over, the store detects that.
            }
        }
    }
}
