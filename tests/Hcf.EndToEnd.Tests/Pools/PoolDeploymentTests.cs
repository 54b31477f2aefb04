using System.Text.Json.Nodes;

namespace Hcf.EndToEnd.Tests;

public sealed class PoolDeploymentTests : IDisposable
{
    private readonly PoolLab _pool = new();

    private Scratch Scratch => _pool.Study.Scratch;

    public void Dispose() => _pool.Dispose();

    [SkippableFact]
    public void The_compose_file_is_valid_and_its_commands_serve_a_client_on_another_host()
    {
        string certs = _pool.Lab.Certificates("certs");
        JsonNode services = Compose.Config(["compose.pool.yaml"], $"HCF_CERTS={certs}")["services"]!;
        JsonNode watched = Compose.Config(["compose.monitoring.yaml", "compose.pool.yaml"], $"HCF_CERTS={certs}")["services"]!;
        Assert.Equal(Compose.Words(services["coordinator"]!["command"]), Compose.Words(watched["coordinator"]!["command"]));
        using var hosts = Hosts.Make("coordinator", "worker", "laptop");

        // Each service gets only the files that it mounts.
        HcfProcess Start(string service)
        {
            string own = Directory.CreateDirectory(Scratch.PathOf(service)).FullName;
            foreach (JsonNode mount in Compose.Items(services[service]!["volumes"]).Where(each => (string?)each["type"] == "bind"))
            {
                File.Copy((string)mount["source"]!, Path.Combine(own, Path.GetRelativePath("/certs", (string)mount["target"]!)));
            }

            return _pool.Lab.Keep(
                hosts.Start(service, [.. Compose.Words(services[service]!["command"]).Select(word => word == "/certs" ? own : word)], own));
        }

        Start("worker");
        Start("coordinator").WaitForError("Serving the pool");
        _pool.Lab.Keep(hosts.Start("laptop", _pool.Study.Command("run", "--pool", "coordinator:7400", "--tls", certs))).WaitForExit()
            .Succeeded();

        _pool.Lab.AssertSameAsAlone("run");
    }

    [SkippableFact]
    public void The_command_of_the_systemd_unit_starts_a_pool_with_only_the_files_that_the_unit_loads()
    {
        ILookup<string, string> unit = File.ReadLines(Checkout.PathOf("cluster-config", "hcf-pool.service"))
            .Select(line => line.Split('=', 2)).Where(line => line.Length == 2).ToLookup(line => line[0], line => line[1].Trim('"'));
        string certs = _pool.Lab.Certificates("certs"), credentials = Directory.CreateDirectory(Scratch.PathOf("credentials")).FullName;
        foreach (string name in unit["LoadCredential"].Select(line => line.Split(':')[0]))
        {
            File.Copy(Path.Combine(certs, name), Path.Combine(credentials, name));
        }

        using var hosts = Hosts.Make("lab1");
        string command = "exec " + unit["ExecStart"].Single().Replace("/opt/hcf/", "", StringComparison.Ordinal);
        string[] variables =
            [$"PATH={Launcher.Install(Scratch)}", $"STATE_DIRECTORY={_pool.Folder}", $"CREDENTIALS_DIRECTORY={credentials}",
                .. unit["Environment"]];
        HcfProcess pool = _pool.Lab.Keep(HcfProcess.StartCommand([.. hosts.On("lab1"), "env", .. variables, "sh", "-c", command]));

        Assert.Equal("http://127.0.0.1:8080/", pool.Dashboard());
        _pool.Lab.Keep(hosts.Start("lab1", ["queue", "--pool", "lab1:7400", "--tls", certs])).WaitForExit().Succeeded();
        pool.Signal("TERM");
        pool.WaitForExit().Succeeded();
    }
}
