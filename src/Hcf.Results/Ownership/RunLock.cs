using Hcf.Studies;
using Microsoft.Win32.SafeHandles;

namespace Hcf.Results;

/// <summary>Keeps a second run out of a folder. A system lock does this at once on this host, and a claim does it on all hosts.</summary>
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

    /// <summary>Creates the folder if needed, and locks it. A previous owner that timed out can then no longer change the store.</summary>
    /// <inheritdoc cref="FolderClaim.Take"/>
    /// <param name="advice">A sentence of advice for the user. It starts with a space.</param>
    public static RunLock Take(string folder, Action<string> waiting, string advice, CancellationToken cancel)
    {
        RunLock taken = Acquire(folder, waiting, advice, cancel);
        try
        {
            if (taken.Claim.FollowsTimeout)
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

    private static RunLock Acquire(string folder, Action<string> waiting, string advice, CancellationToken cancel)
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
            throw new BadInputException(FolderClaim.InUse(folder, Owner.Of(folder)) + advice, error);
        }
        catch (BadInputException inUse)
        {
            throw new BadInputException(inUse.Message + advice, inUse);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw WriteFailure.OfCreating($"to the folder \"{folder}\"", error, advice);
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
            // If the folder was moved or taken over, the file at this path may belong to another run.
            if (Claim.IsHeld)
            {
                File.Delete(_path);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // A remaining file is harmless, because it is no longer locked.
        }

        Claim.Dispose();
    }
}
