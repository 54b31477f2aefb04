using Hcf.Studies;

namespace Hcf.Cluster;

/// <summary>How to start a worker for a coordinator.</summary>
/// <param name="Address">What the coordinator advertises.</param>
/// <param name="TlsFolder">The coordinator's own, if it has one.</param>
internal sealed record JoinHint(HostPort Address, string? TlsFolder)
{
    /// <summary>Stands for a folder that this machine does not have.</summary>
    private const string SomeFolder = "FOLDER_WITH_WORKER_CRT";

    /// <summary>A line for a shell.</summary>
    public string Command()
    {
        string protection = TlsFolder is not null ? $" --tls {Wording.ShellWord(FolderOfWorker(TlsFolder))}"
            : Address.IsLoopback ? ""
            : " --insecure";
        return $"hcf worker --join {Wording.ShellWord(Address.ToString())}{protection}";
    }

    // In full, because the worker starts in another folder. A coordinator may have been given only its own three files.
    private static string FolderOfWorker(string folder) =>
        File.Exists(Path.Combine(folder, TlsIdentity.StemOf(NodeRole.Worker) + ".key"))
            ? Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))
            : SomeFolder;
}
