namespace Hcf.EndToEnd.Tests;

/// <summary>One finished sweep, of which many tests ask their questions.</summary>
public sealed class AskedRun : IDisposable
{
    public AskedRun() => Study.Run("run", "--set", "sweep.fronthaul.bits=[2, 8, 'none']").Succeeded();

    public string Folder => Study.Scratch.PathOf("run");

    internal SmallStudy Study { get; } = new();

    public void Dispose() => Study.Dispose();

    internal Finished Ask(string command, params string[] more) => HcfProcess.Run([command, Folder, .. more], Study.Scratch.Folder);

    internal Dictionary<string, string>[] Table(string file) => SmallStudy.Table(Study.Read($"run/{file}"));
}
