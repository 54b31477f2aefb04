using System.Diagnostics;
using Hcf.Studies;
using Microsoft.Win32.SafeHandles;

namespace Hcf.Results;

/// <summary>Makes a run the one owner of its folder among all hosts, without trusting their locks or their clocks.</summary>
/// <remarks>
/// The owner is whoever made the file run.owner.N with the highest N, which every shared file system lets only one process do. It
/// rewrites that file each second. A newcomer that sees it change is refused, and one that sees it stand still makes N + 1.
/// </remarks>
internal sealed class FolderClaim : IDisposable
{
    public static readonly TimeSpan BeatInterval = TimeSpan.FromSeconds(1);

    /// <summary>How long an owner on a local disk must be silent to count as dead. The system's lock has already said so.</summary>
    private static readonly TimeSpan LocalSilence = TimeSpan.FromSeconds(4);

    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(250);

    private readonly SafeFileHandle _file;
    private readonly string _path;
    private readonly Owner _self;
    private readonly ManualResetEventSlim _ending = new();
    private readonly Thread _heart;

    private FolderClaim(SafeFileHandle file, string path, Owner self)
    {
        _file = file;
        _path = path;
        _self = self;

        // A thread of its own, so that a busy pool or a long transaction does not look like death.
        _heart = new Thread(KeepBeating) { IsBackground = true, Name = "heartbeat" };
        _heart.Start();
    }

    /// <summary>How long an owner on a shared disk must be silent to count as dead. Only tests change it.</summary>
    public static TimeSpan SharedSilence { get; set; } = TimeSpan.FromSeconds(20);

    public bool IsShared => _self.IsShared;

    /// <summary>Whether the last owner was only silent, and so may be frozen and wake up.</summary>
    public bool FollowsSilence { get; private init; }

    /// <summary>Whether the folder at its path still names this run as its owner.</summary>
    /// <exception cref="IOException">The disk does not answer.</exception>
    public bool Holds => Owner.Read(_path)?.Token == _self.Token;

    /// <summary>The same for tidying up, where a doubt means no.</summary>
    public bool SurelyHolds => Owner.Of(Path.GetDirectoryName(_path)!)?.Token == _self.Token;

    /// <summary>The folder that the claim's file lies in now, where the system tells. Null if it is deleted.</summary>
    /// <remarks>NFS and FUSE keep a deleted file that is still open under another name, so the name must be the same.</remarks>
    public string? PresentFolder => OperatingSystem.IsLinux()
        && new FileInfo($"/proc/self/fd/{_file.DangerousGetHandle()}").LinkTarget is { } path
        && Path.GetFileName(path) == Path.GetFileName(_path) && Owner.Read(path)?.Token == _self.Token
            ? Path.GetDirectoryName(path)
            : null;

    /// <param name="waiting">Is told why, if this takes long.</param>
    /// <exception cref="BadInputException">The folder has an owner that lives.</exception>
    public static FolderClaim Take(string folder, Action<string> waiting, CancellationToken cancel)
    {
        var self = Owner.OfThisProcess(isShared: !Disks.IsLocal(folder));
        while (true)
        {
            cancel.ThrowIfCancellationRequested();
            int[] earlier = Owner.Generations(folder);
            int last = earlier.LastOrDefault();
            Owner? dead = last == 0 ? null : AwaitDeath(folder, last, self, waiting, cancel);
            string path = Path.GetFullPath(Owner.PathOf(folder, checked(last + 1)));
            if ((last > 0 && dead is null) || TryCreate(path, self) is not { } file)
            {
                continue;
            }

            // Others may have come and gone while this process was not looking.
            if (Owner.Generations(folder).SequenceEqual([.. earlier, last + 1]) && Owner.Read(Owner.PathOf(folder, last)) == dead)
            {
                Array.ForEach(earlier, generation => File.Delete(Owner.PathOf(folder, generation)));
                return new FolderClaim(file, path, self) { FollowsSilence = dead is { HasEnded: false } };
            }

            file.Dispose();
            File.Delete(path);
        }
    }

    public static string InUse(string folder, Owner? owner) =>
        $"Another run is using {folder}{(owner is null ? "" : $": {owner}")}. Wait for it to end.";

    /// <summary>Ends the claim. Whatever else has come to lie at its path is left alone.</summary>
    public void Dispose()
    {
        _ending.Set();
        _heart.Join();
        try
        {
            string? folder = Holds ? Path.GetDirectoryName(_path) : PresentFolder;
            _file.Dispose();
            if (folder is not null)
            {
                File.Delete(Path.Combine(folder, Path.GetFileName(_path)));
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The file stays as after a crash, and the next run finds it silent.
            _file.Dispose();
        }
    }

    /// <summary>The owner, once it counts as dead; or null if it has left meanwhile.</summary>
    private static Owner? AwaitDeath(string folder, int generation, Owner self, Action<string> waiting, CancellationToken cancel)
    {
        string path = Owner.PathOf(folder, generation);
        Owner? first = Owner.Read(path);
        TimeSpan silence = self.IsShared || first is not { IsShared: false } ? SharedSilence : LocalSilence;
        bool hasSaid = false;
        for (var watch = Stopwatch.StartNew(); first is { HasEnded: false } && watch.Elapsed < silence;)
        {
            cancel.WaitHandle.WaitOne(Glance);
            cancel.ThrowIfCancellationRequested();
            if (Owner.Read(path) is var now && now != first)
            {
                return now is null ? null : throw new BadInputException(InUse(folder, now));
            }

            if (!hasSaid && watch.Elapsed > 2 * BeatInterval)
            {
                hasSaid = true;
                waiting(
                    $"{folder} was held by {first}, which is silent. If it stays so for {silence.TotalSeconds} s, this run takes over.");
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
            Beat(file, self);
            return file;
        }
        catch
        {
            file.Dispose();
            File.Delete(path);
            throw;
        }
    }

    private static void Beat(SafeFileHandle file, Owner self)
    {
        RandomAccess.Write(file, self.NextBeat(), fileOffset: 0);
        if (self.IsShared)
        {
            RandomAccess.FlushToDisk(file);
        }
    }

    private void KeepBeating()
    {
        while (!_ending.Wait(BeatInterval))
        {
            try
            {
                Beat(_file, _self);
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                // The next beat may get through. If none does and another run takes over, the store notices that.
            }
        }
    }
}
