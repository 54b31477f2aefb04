namespace Hcf.Benchmarks;

/// <summary>The latest release, built from the checkout's history. This needs git.</summary>
internal sealed class Release : IDisposable
{
    private const string Commit = "35ff1f0";

    private readonly Scratch _scratch = new();

    public Release()
    {
        (string archive, string source) = (_scratch.PathOf("release.zip"), _scratch.PathOf("source"));
        Measured.Of(new("git", ["-C", Checkout.PathOf(), "archive", "-o", archive, Commit])).Succeeded();
        System.IO.Compression.ZipFile.ExtractToDirectory(archive, source);
        string project = Path.Combine(source, "src", "Hcf.Cli");
        Measured.Of(new("dotnet", ["build", project, "-c", "Release", "-o", _scratch.PathOf("built"), "--disable-build-servers"]))
            .Succeeded();
    }

    public string HcfPath => _scratch.PathOf("built/hcf.dll");

    /// <summary>The release cannot read the keys that were added since, so both builds must run its own examples.</summary>
    public string Examples => _scratch.PathOf("source/examples");

    public void Dispose() => _scratch.Dispose();
}
