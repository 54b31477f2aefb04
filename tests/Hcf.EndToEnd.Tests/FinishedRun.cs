namespace Hcf.EndToEnd.Tests;

/// <summary>One finished run of the small study. Each test that starts from such a run gets a copy.</summary>
public sealed class FinishedRun : IDisposable
{
    private readonly SmallStudy _study = new();

    public FinishedRun() => _study.Run("run").Succeeded();

    public void CopyTo(string folder)
    {
        string original = _study.Scratch.PathOf("run");
        foreach (string file in Directory.GetFiles(original, "*", SearchOption.AllDirectories))
        {
            string copy = Path.Combine(folder, Path.GetRelativePath(original, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }
    }

    public void Dispose() => _study.Dispose();
}
