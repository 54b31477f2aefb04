using Hcf.Studies;

namespace Hcf.Cluster;

/// <summary>How to start a worker for a coordinator.</summary>
/// <param name="Address">The address that the coordinator advertises.</param>
/// <param name="TlsFolder">The coordinator's certificate folder, if it uses TLS.</param>
internal sealed record JoinHint(HostPort Address, string? TlsFolder)
{
    /// <summary>A placeholder, used if this machine does not have the worker's certificate.</summary>
    private const string SomeFolder = "FOLDER_WITH_WORKER_CRT";

    /// <summary>Whether the run has own rules.</summary>
    public bool NeedsCode { get; init; }

    /// <summary>The memory that a worker must have, if every node has less.</summary>
    public double? NeededBytes { get; init; }

    /// <summary>The shell command that starts a worker.</summary>
    public string Command()
    {
        string protection = TlsFolder is not null ? $" --tls {Wording.ShellWord(FolderOfWorker(TlsFolder))}"
            : Address.IsLoopback ? ""
            : " --insecure";
        return $"hcf worker --join {Wording.ShellWord(Address.ToString())}{protection}{(NeedsCode ? " --allow-code" : "")}";
    }

    // The path is absolute, because the worker starts in another folder. The coordinator's folder may lack the worker's files.
    private static string FolderOfWorker(string folder) =>
        File.Exists(Path.Combine(folder, TlsIdentity.StemOf(NodeRole.Worker) + ".key"))
            ? Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))
            : SomeFolder;
}
