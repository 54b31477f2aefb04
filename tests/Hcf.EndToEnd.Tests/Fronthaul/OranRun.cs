namespace Hcf.EndToEnd.Tests;

/// <summary>A study of given sites with O-RAN framing at 5 MHz, in a scratch folder.</summary>
internal sealed class OranRun : IDisposable
{
    public const string One = "name,x_m,y_m,antennas,role\nhub,0,0,32,cbs\nwest,200,0,4,eap";

    public const string Three = """
        name,x_m,y_m,antennas,role,parent
        hub,0,0,32,cbs,
        near,200,0,4,eap,hub
        middle,400,0,2,eap,near
        far,600,0,4,eap,middle
        """;

    private const string Study = """
        epochs = 2
        architectures = "custom"
        schemes = "downlink/mr/equal"
        area.sites_file = "sites.csv"
        fronthaul = { framing = "oran", codec = "oran-bfp", bits = 9, deadline_us = 100 }
        """;

    public Scratch Scratch { get; } = new();

    public string Folder => Scratch.PathOf("run");

    public Finished Try(string sites, params string[] sets)
    {
        Scratch.Write("sites.csv", sites);
        return HcfProcess.Run(
            ["run", Scratch.Write("study.toml", Study), "--out", Folder, .. sets.SelectMany(set => new[] { "--set", set })]);
    }

    public Finished Run(string sites, params string[] sets) => Try(sites, sets).Succeeded();

    public Finished Inspect(params string[] more) => HcfProcess.Run(["inspect", Folder, "--case", "0", "--epoch", "0", .. more]);

    public double[] Column(string file, string column) =>
        [.. SmallStudy.Table(File.ReadAllText(Path.Combine(Folder, file))).Select(row => SmallStudy.Number(row[column]))];

    public void Dispose() => Scratch.Dispose();
}
