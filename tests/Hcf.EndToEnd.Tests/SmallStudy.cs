using System.Globalization;

namespace Hcf.EndToEnd.Tests;

/// <summary>A quick study in a scratch folder, and the commands that tests run on it.</summary>
internal sealed class SmallStudy : IDisposable
{
    private const string Toml = """
        name = "small"
        epochs = 300
        blocks = 1
        architectures = ["cf", "hcf"]
        schemes = ["downlink/mr/max-min", "uplink/mr/full"]
        network = { antennas = 16, users = 4 }
        """;

    public SmallStudy() => File = Scratch.Write("small.toml", Toml);

    public Scratch Scratch { get; } = new();

    public string File { get; }

    /// <summary>Each file of a folder with its content.</summary>
    public static Dictionary<string, byte[]> Contents(string folder) =>
        Directory.GetFiles(folder).ToDictionary(path => Path.GetFileName(path), System.IO.File.ReadAllBytes);

    public static Dictionary<string, string>[] Table(string csv) => Csv.Rows(csv.TrimEnd().Split('\n'));

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    public string[] Command(string folder, params string[] more) => ["run", File, "--out", Scratch.PathOf(folder), .. more];

    public Finished Run(string folder, params string[] more) => HcfProcess.Run(Command(folder, more));

    public Finished RunInNewProcess(string folder, params string[] more) => HcfProcess.RunInNewProcess(Command(folder, more));

    /// <summary>Starts a run that would take hours, and waits until it has stored something.</summary>
    public HcfProcess StartEndless(string folder)
    {
        var process = HcfProcess.Start(
            Command(folder, "--epochs", "100000000", "--workers", "1", "--set", "architectures=['cf']"),
            environment: StartupHook.FrequentProgress);
        process.WaitUntil(() => process.Error.Split("Progress: ").Skip(1).Any(line => !line.StartsWith('0')));
        process.LowerWorkerPriority();
        return process;
    }

    public string Export(string folder)
    {
        HcfProcess.Run("export", Scratch.PathOf(folder), "--to", Scratch.PathOf("samples.csv")).Succeeded();
        return Read("samples.csv");
    }

    public string Read(string path) => System.IO.File.ReadAllText(Scratch.PathOf(path));

    public void Dispose() => Scratch.Dispose();
}
