using System.Text.Json;

namespace Hcf.EndToEnd.Tests;

public sealed class DeploymentTests : IDisposable
{
    private const string ComposeAsJson =
        "docker-compose -f \"$0\" config | /usr/bin/python3 -c 'import json, sys, yaml; json.dump(yaml.safe_load(sys.stdin), sys.stdout)'";

    private readonly Lab _lab = new();

    private Scratch Scratch => _lab.Study.Scratch;

    public void Dispose() => _lab.Dispose();

    [SkippableFact]
    public void The_compose_file_is_valid_and_its_commands_run_a_study_on_hosts_of_its_names()
    {
        Skip.IfNot(
            Hosts.Succeeds("docker-compose", "--version") && Hosts.Succeeds("/usr/bin/python3", "-c", "import yaml"),
            "Debian's docker-compose is not installed.");
        Finished config = _lab.Keep(HcfProcess.StartCommand(
            ["sh", "-c", ComposeAsJson, Checkout.PathOf("docker", "compose.yaml")],
            environment: new() { ["HCF_STUDY"] = _lab.Study.File })).WaitForExit().Succeeded();
        Assert.Empty(config.Error);
        JsonElement services = JsonElement.Parse(config.Output).GetProperty("services");
        string[] CommandOf(string service) => services.GetProperty(service).GetProperty("command").Deserialize<string[]>()!;

        using var hosts = Hosts.Make("coordinator", "worker1", "worker2");
        HcfProcess[] workers = [.. ((string[])["worker1", "worker2"]).Select(host => _lab.Keep(hosts.Start(host, CommandOf("worker"))))];
        Array.ForEach(workers, worker => worker.WaitForError("Waiting for a coordinator"));
        _lab.Keep(hosts.Start("coordinator", CommandOf("coordinator"), Scratch.Folder)).WaitForExit().Succeeded();

        AssertSameAsAlone("run");
    }

    [SkippableFact]
    public void The_Slurm_script_runs_a_study_where_srun_just_starts_its_command_and_it_leaves_no_key_behind()
    {
        using var hosts = Hosts.Make("node1");
        Scratch.Write("srun", "#!/bin/sh\nwhile [ \"${1#-}\" != \"$1\" ]; do shift; done\nexec \"$@\"\n");
        Scratch.Write("hcf", $"#!/bin/sh\nexec '{string.Join("' '", HcfProcess.Program())}' \"$@\"\n");
        Assert.True(Hosts.Succeeds("chmod", "+x", Scratch.PathOf("srun"), Scratch.PathOf("hcf")));
        Dictionary<string, string> slurm = new()
        {
            ["PATH"] = $"{Scratch.Folder}:{Environment.GetEnvironmentVariable("PATH")}",
            ["SLURM_JOB_ID"] = "123456",
            ["SLURMD_NODENAME"] = "node1",
        };

        string[] job = ["bash", Checkout.PathOf("cluster-config", "sweep.slurm"), _lab.Study.File, "--out", "run"];
        _lab.Keep(HcfProcess.StartCommand([.. hosts.On("node1"), .. job], Scratch.Folder, slurm)).WaitForExit().Succeeded();

        AssertSameAsAlone("run");
        Assert.Empty(Directory.GetFiles(Scratch.Folder, "*.key", SearchOption.AllDirectories));
    }

    private void AssertSameAsAlone(string folder)
    {
        _lab.Study.Run("alone").Succeeded();
        Assert.Equal(_lab.Study.Export("alone"), _lab.Study.Export(folder));
    }
}
