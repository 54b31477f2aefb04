namespace Hcf.EndToEnd.Tests;

/// <summary>A small study with own rules in a scratch folder, and the commands that tests run on it.</summary>
internal sealed class RuleStudy : IDisposable
{
    private const string Common = """
        epochs = 40
        blocks = 10
        architectures = ["hcf"]
        network.antennas = 16
        network.users = 4
        """;

    public Scratch Scratch { get; } = new();

    public string Folder => Scratch.PathOf("run");

    public string File => Scratch.PathOf("study.toml");

    public void Write(string toml) => Scratch.Write("study.toml", $"{Common}\n{toml}");

    /// <summary>Writes a study whose rule "mine" is in the given file.</summary>
    public void Write(string keys, string file, string code, string table = "")
    {
        Scratch.Write(Interpreters.Require(file), code);
        Write($"{keys}\n[rules.mine]\nfile = '{file}'\n{table}");
    }

    public Finished Run(params string[] more) => HcfProcess.Run(["run", File, "--out", Folder, "--workers", "1", .. more]);

    public Finished Check() => HcfProcess.Run("check", File);

    public Finished Read(string command, params string[] more) => HcfProcess.Run([command, Folder, .. more]);

    public string Export(string? folder = null)
    {
        HcfProcess.Run("export", folder ?? Folder, "--to", Scratch.PathOf("samples.csv")).Succeeded();
        return System.IO.File.ReadAllText(Scratch.PathOf("samples.csv"));
    }

    public double[] Se(string scheme) =>
        [.. SmallStudy.Table(Export()).Where(row => row["scheme"] == scheme).Select(row => SmallStudy.Number(row["se"]))];

    public void Dispose() => Scratch.Dispose();
}
