using Hcf.Studies;
using Microsoft.Win32.SafeHandles;

namespace Hcf.Results;

/// <summary>Keeps a second run out of a folder: on this host at once, by the system's lock, and on any host by a claim.</summary>
internal sealed class RunLock : IDisposable
{
    private const string FileName = "run.lock";

    // What .NET reports for a file that another process has locked: EWOULDBLOCK on Linux and on macOS, and Windows' sharing violation.
    private static readonly int[] Held = [11, 35, unchecked((int)0x80070020)];

    private readonly SafeFileHandle _lock;
    private readonly string _path;

    private RunLock(SafeFileHandle handle, string path, FolderClaim claim)
    {
        _lock = handle;
        _path = path;
        Claim = claim;
    }

    public FolderClaim Claim { get; }

    /// <summary>Makes the folder if need be, and takes it. An owner that was only silent can no longer change the store then.</summary>
    /// <inheritdoc cref="FolderClaim.Take"/>
    /// <param name="wayOut">What else the user can do, as a sentence with its leading space.</param>
    public static RunLock Take(string folder, Action<string> waiting, string wayOut, CancellationToken cancel)
    {
        RunLock taken = Acquire(folder, waiting, wayOut, cancel);
        try
        {
            if (taken.Claim.FollowsSilence)
            {
                StoreFiles.Replace(Path.Combine(folder, RunFormat.FileName));
            }

            return taken;
        }
        catch
        {
            taken.Dispose();
            throw;
        }
    }

    private static RunLock Acquire(string folder, Action<string> waiting, string wayOut, CancellationToken cancel)
    {
        if (folder.Length == 0)
        {
            throw new BadInputException("--out is empty. Give it a folder.");
        }

        SafeFileHandle? handle = null;
        try
        {
            string path = Path.Combine(Directory.CreateDirectory(folder).FullName, FileName);
            handle = File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            RunLock taken = new(handle, path, FolderClaim.Take(folder, waiting, cancel));
            handle = null;
            return taken;
        }
        catch (IOException error) when (Held.Contains(error.HResult))
        {
            throw new BadInputException(FolderClaim.InUse(folder, Owner.Of(folder)) + wayOut, error);
        }
        catch (BadInputException inUse)
        {
            throw new BadInputException(inUse.Message + wayOut, inUse);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw WriteFailure.OfCreating($"to the folder \"{folder}\"", error, wayOut);
        }
        finally
        {
            handle?.Dispose();
        }
    }

    public void Dispose()
    {
        _lock.Dispose();
        try
        {
            // Once the folder has been moved or taken over, the file at this path may be another run's.
            if (Claim.Holds)
            {
                File.Delete(_path);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The file means nothing without its lock.
        }

        Claim.Dispose();
    }
}
