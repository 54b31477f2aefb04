using System.Text.Json;

namespace Hcf.EndToEnd.Tests;

/// <summary>The command that a waiting coordinator suggests, pasted into a shell.</summary>
public sealed class HintTests : IDisposable
{
    private readonly Lab _lab = new();

    private Scratch Scratch => _lab.Study.Scratch;

    public void Dispose() => _lab.Dispose();

    [SkippableTheory]
    [InlineData("--insecure")]
    [InlineData("--tls", "Ann's certs/")]
    public void It_starts_a_worker_on_another_host_and_in_another_folder(params string[] protection)
    {
        using var hosts = Hosts.Make("head", "other");
        _lab.Certificates("Ann's certs");
        string[] listen = ["--epochs", "5", "--workers", "0", "--listen", "0.0.0.0:7400", .. protection];
        HcfProcess run = _lab.Keep(hosts.Start("head", _lab.Study.Command("run", listen), Scratch.Folder));

        Paste(HintOf(run), hosts.On("other")).WaitForError("Joined run");

        run.WaitForExit().Succeeded();
    }

    [SkippableFact]
    public void On_loopback_it_needs_no_protection_and_the_event_has_the_bare_address()
    {
        HcfProcess run = _lab.Coordinator("run", "--epochs", "5");
        string hint = HintOf(run);

        Paste(hint, []).WaitForError("Joined run");

        run.WaitForExit().Succeeded();
        Assert.Equal($"hcf worker --join {_lab.Address}", hint);
        JsonElement waiting = File.ReadLines(Scratch.PathOf("run/log.clef")).Select(line => JsonElement.Parse(line))
            .First(each => each.GetProperty("Event").GetString() == "WaitingForWorkers");
        Assert.Equal((_lab.Address, hint), (waiting.GetProperty("Address").GetString(), waiting.GetProperty("Command").GetString()));
    }

    [Fact]
    public void It_does_not_name_a_folder_that_lacks_the_workers_files()
    {
        string certs = _lab.Certificates("certs");
        File.Delete(Path.Combine(certs, "worker.key"));

        Assert.EndsWith(" --tls FOLDER_WITH_WORKER_CRT", HintOf(_lab.Coordinator("run", "--tls", certs)), StringComparison.Ordinal);
    }

    private static string HintOf(HcfProcess run)
    {
        string[] Lines() => run.Error.Split("Start them with: ").ElementAtOrDefault(1)?.Split('\n') ?? [];
        run.WaitUntil(() => Lines().Length > 1);
        return Lines()[0].TrimEnd();
    }

    private HcfProcess Paste(string command, string[] host) =>
        _lab.Keep(HcfProcess.StartCommand([.. host, "sh", "-c", command], environment: new() { ["PATH"] = Launcher.Install(Scratch) }));
}
