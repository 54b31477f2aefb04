using System.Text.Json.Nodes;

namespace Hcf.EndToEnd.Tests;

/// <summary>A pool on a free port of loopback, a small study, and the processes that a test has started.</summary>
internal sealed class PoolLab : IDisposable
{
    private readonly Lab _lab = new();

    public static string[] Endless { get; } = ["--epochs", "100000000"];

    public SmallStudy Study => _lab.Study;

    public Lab Lab => _lab;

    public string Folder => Study.Scratch.PathOf("pool");

    /// <summary>The options that every process of this pool gets.</summary>
    public string[] Protection { get; set; } = [];

    public string[] Options => ["--pool", _lab.Address, .. Protection];

    public HcfProcess Serve(int workers, string[]? more = null, Dictionary<string, string>? environment = null)
    {
        HcfProcess pool = _lab.Keep(HcfProcess.Start(
            ["serve", Folder, "--listen", _lab.Address, "--workers", $"{workers}", .. Protection, .. more ?? []],
            environment: environment));
        pool.WaitForError("Serving the pool");
        return pool;
    }

    public HcfProcess Worker(params string[] more) => _lab.Worker([.. Protection, .. more]);

    public HcfProcess Client(string folder, params string[] more) =>
        _lab.Keep(HcfProcess.Start(Study.Command(folder, [.. Options, .. more])));

    public Finished Run(string folder, params string[] more) => Study.Run(folder, [.. Options, .. more]);

    /// <summary>Returns the name of the run.</summary>
    public string Detach(params string[] more) => Run("unused", ["--detach", .. more]).Succeeded().Output.Trim();

    public Finished Cancel(string run) => HcfProcess.Run(["cancel", run, .. Options]);

    public JsonNode[] Queue() =>
        [.. JsonNode.Parse(HcfProcess.Run(["queue", "--json", .. Options]).Succeeded().Output)!.AsArray().OfType<JsonNode>()];

    public string StateOf(string run) => (string)Queue().Single(row => (string?)row["run"] == run)["state"]!;

    public long StoredBy(string owner) => Queue().Where(row => (string?)row["owner"] == owner).Sum(row => (long)row["stored_epochs"]!);

    /// <summary>Compares the samples and every result file with those of a single process.</summary>
    public void AssertSameAsAlone(string folder, params string[] more)
    {
        Study.Run($"{folder}-alone", more).Succeeded();
        AssertSameResults(folder, $"{folder}-alone");
    }

    public void AssertSameResults(string folder, string expected)
    {
        Assert.Equal(Study.Export(expected), Study.Export(folder));
        Assert.All(
            Directory.GetFiles(Study.Scratch.PathOf(expected), "*.csv").Select(Path.GetFileName),
            file => Assert.Equal(Study.Read($"{expected}/{file}"), Study.Read($"{folder}/{file}")));
    }

    public void Dispose() => _lab.Dispose();
}
