using System.Text.RegularExpressions;

namespace Hcf.EndToEnd.Tests;

/// <summary>Debian's Slurm with two nodes, in namespaces that have only loopback. All its processes go when it is disposed of.</summary>
internal sealed class SlurmCluster : IDisposable
{
    private const int PauseMs = 200;

    private static readonly string[] Apart = ["unshare", "--net", "--mount", "--uts", "--pid", "--fork", "--kill-child", "--mount-proc"];

    private readonly Scratch _state = new();
    private readonly Scratch _home;
    private readonly HcfProcess _daemons;

    private SlurmCluster(Scratch home)
    {
        _home = home;
        string script = Checkout.PathOf("tests", "Hcf.EndToEnd.Tests", "Cluster", "slurm-cluster.sh");
        _daemons = HcfProcess.StartCommand([.. Apart, "bash", script, _state.Folder]);
    }

    /// <summary>Skips the test where Slurm cannot run.</summary>
    /// <param name="home">The folder that jobs are submitted from.</param>
    public static SlurmCluster Start(Scratch home)
    {
        ExternalTool.Find("slurmctld", "slurmctld");
        ExternalTool.Find("slurmd", "slurmd");
        ExternalTool.Find("sbatch", "slurm-client");
        Skip.IfNot(Hosts.Succeeds([.. Apart, "ip", "link"]), "Slurm's namespaces need Linux, iproute2 and root.");
        return new SlurmCluster(home);
    }

    /// <summary>Submits sweep.slurm, and returns the job's number.</summary>
    /// <param name="variables">Each as NAME=VALUE.</param>
    public string Submit(string[] arguments, params string[] variables)
    {
        WaitUntil(() => _daemons.Said("slurmd started on") == 2 && _daemons.Said("Running as primary controller") == 1);

        // One worker on each node, so that the job leaves other tests some of the machine.
        string[] sbatch = ["sbatch", "--parsable", Checkout.PathOf("cluster-config", "sweep.slurm"), .. arguments];
        return Command(["DOTNET_PROCESSOR_COUNT=1", .. variables, .. sbatch]).Trim();
    }

    /// <summary>Runs one of Slurm's commands, and returns its output.</summary>
    public string Command(params string[] words)
    {
        using var process = HcfProcess.StartCommand(
            ["nsenter", $"--target={_daemons.Id}", "--net", "--uts", "env", $"SLURM_CONF={_state.PathOf("slurm.conf")}", .. words],
            _home.Folder);
        return process.WaitForExit().Succeeded().Output;
    }

    public void WaitUntil(Func<bool> condition) => _daemons.WaitUntil(condition, PauseMs);

    /// <inheritdoc cref="WorkerThreads.LowerPriority"/>
    public void LowerWorkerPriority() => _daemons.LowerWorkerPriority();

    /// <summary>Waits until a job has left the queue.</summary>
    /// <returns>Its state and exit code, as in "FAILED 2", and all that it wrote.</returns>
    public (string End, string Log) WaitFor(string job)
    {
        WaitUntil(() => Command("squeue", "--noheader", "--jobs", job).Length == 0);
        GroupCollection facts = Regex.Match(Command("scontrol", "show", "job", job), @"(?s)JobState=(\w+).* ExitCode=(\d+)").Groups;
        return ($"{facts[1]} {facts[2]}", File.ReadAllText(_home.PathOf($"slurm-{job}.out")));
    }

    public void Dispose()
    {
        _daemons.Dispose();
        _state.Dispose();
    }
}
