using System.Text.Json;

namespace Hcf.EndToEnd.Tests;

/// <summary>A study in a scratch folder, and what its run stored.</summary>
internal sealed class CityRun : IDisposable
{
    public Scratch Scratch { get; } = new();

    public string Folder => Scratch.PathOf("run");

    public static double[] Numbers(JsonElement site, string key) =>
        [.. site.GetProperty(key).Deserialize<double?[]>()!.Select(value => value ?? double.NegativeInfinity)];

    public Finished Run(string toml) => HcfProcess.Run("run", Scratch.Write("study.toml", toml), "--out", Folder).Succeeded();

    public Finished Read(string command, params string[] more) => HcfProcess.Run([command, Folder, .. more]).Succeeded();

    /// <summary>The sites of each epoch from 0 to <paramref name="lastEpoch"/>.</summary>
    public JsonElement[][] Inspect(int @case, int lastEpoch) =>
    [
        .. Read("inspect", "--case", $"{@case}", "--epoch", $"0-{lastEpoch}").Output.TrimEnd().Split('\n')
            .Select(line => JsonElement.Parse(line).GetProperty("sites").EnumerateArray().ToArray()),
    ];

    public double[] Column(string file, string column) =>
        [.. SmallStudy.Table(File.ReadAllText(Path.Combine(Folder, file))).Select(row => SmallStudy.Number(row[column]))];

    public double[] Samples(string folder)
    {
        HcfProcess.Run("export", folder, "--to", Scratch.PathOf("samples.csv")).Succeeded();
        return [.. SmallStudy.Table(File.ReadAllText(Scratch.PathOf("samples.csv"))).Select(row => SmallStudy.Number(row["se"]))];
    }

    public void Dispose() => Scratch.Dispose();
}
