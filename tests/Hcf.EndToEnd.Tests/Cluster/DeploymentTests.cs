using System.Text.Json.Nodes;

namespace Hcf.EndToEnd.Tests;

public sealed class DeploymentTests : IDisposable
{
    private readonly Lab _lab = new();

    private Scratch Scratch => _lab.Study.Scratch;

    public void Dispose() => _lab.Dispose();

    [SkippableFact]
    public void The_compose_file_is_valid_and_its_commands_run_a_study_on_hosts_of_its_names()
    {
        JsonNode services = Compose.Config(["compose.yaml"], $"HCF_STUDY={_lab.Study.File}")["services"]!;
        string[] CommandOf(string service) => [.. Compose.Words(services[service]!["command"])];

        using var hosts = Hosts.Make("coordinator", "worker1", "worker2");
        HcfProcess[] workers = [.. ((string[])["worker1", "worker2"]).Select(host => _lab.Keep(hosts.Start(host, CommandOf("worker"))))];
        Array.ForEach(workers, worker => worker.WaitForError("Waiting for a coordinator"));
        _lab.Keep(hosts.Start("coordinator", CommandOf("coordinator"), Scratch.Folder)).WaitForExit().Succeeded();

        _lab.AssertSameAsAlone("run");
    }

    [SkippableTheory]
    [InlineData(null, "examples")]
    [InlineData("examples/", "examples")]
    [InlineData("./examples", "examples")]
    [InlineData("tests/fixtures", "tests/fixtures")]
    [InlineData(".", ".")]
    [InlineData("../my studies", "../my studies")]
    [InlineData("/srv/studies", "/srv/studies")]
    public void The_folder_of_studies_is_the_one_that_its_path_means_at_the_top_of_the_checkout(string? given, string meant)
    {
        string[][] stacks = [["compose.yaml"], ["compose.yaml", "compose.monitoring.yaml"]];

        // Assert.All would report the skip for a missing Compose as a failure, so Compose runs first.
        JsonNode[] configs = Array.ConvertAll(stacks, files => Compose.Config(files, given is null ? [] : [$"HCF_STUDIES={given}"]));
        Assert.All(configs, config =>
        {
            JsonNode[] mounts = [.. Compose.Items(config["services"]!["coordinator"]!["volumes"])];
            JsonNode studies = Assert.Single(mounts, mount => (string?)mount["target"] == "/studies");

            Assert.Equal(
                ("bind", Path.GetFullPath(Checkout.PathOf(meant)), true),
                ((string?)studies["type"], (string?)studies["source"], (bool?)studies["read_only"]));
            Assert.Contains(mounts, mount => (string?)mount["target"] == "/runs");
        });
    }

    [Fact]
    public void No_file_of_docker_is_a_link_which_a_clone_on_Windows_would_make_a_small_file() => Assert.All(
        new DirectoryInfo(Checkout.PathOf("docker")).EnumerateFileSystemInfos("*", SearchOption.AllDirectories),
        entry => Assert.Null(entry.LinkTarget));
}
