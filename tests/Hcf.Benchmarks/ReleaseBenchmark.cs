namespace Hcf.Benchmarks;

/// <summary>Builds the latest release from the checkout's history, so it needs git.</summary>
internal sealed class ReleaseBenchmark : IBenchmark
{
    private const string Release = "35ff1f0";

    private const int Rounds = 5;

    private const string ComparedEpochs = "100";

    private static readonly (string Study, int Epochs)[] Timed = [("paper", 2000), ("book", 40), ("street", 1000)];

    public string Name => "release";

    public string Question => "Whether the samples equal those of the latest release, and the time and memory beside it";

    public void Run()
    {
        using Scratch scratch = new();
        string released = BuildRelease(scratch);
        Console.WriteLine($"{"one worker",-12}{"time ratio",26}{"memory ratio",26}");
        foreach ((string study, int epochs) in Timed)
        {
            Pair[] pairs = [.. Enumerable.Range(0, Rounds).Select(_ => RunTogether(released, study, epochs))];
            double[] times = [.. pairs.Select(pair => pair.This.CpuSeconds / pair.Released.CpuSeconds).Order()];
            double[] memories = [.. pairs.Select(pair => pair.This.PeakMb / pair.Released.PeakMb).Order()];
            Console.WriteLine($"{study,-12}{MedianAndRange(times),26}{MedianAndRange(memories),26}");
        }

        // The release cannot read the keys that were added since, so both builds run the release's own examples.
        foreach (string study in (string[])["paper", "book", .. Directory.GetFiles(scratch.PathOf("source/examples"), "*.toml").Order()])
        {
            bool areEqual = Samples(released, study).AsSpan().SequenceEqual(Samples(Measured.HcfPath, study));
            Console.WriteLine($"{Path.GetFileName(study),-22}{(areEqual ? "equal samples" : "DIFFERENT SAMPLES")}");
        }
    }

    private static string MedianAndRange(double[] sorted) => $"{sorted[sorted.Length / 2]:f3} ({sorted[0]:f3} to {sorted[^1]:f3})";

    /// <summary>The builds differ by less than the machine's speed varies. They share one core, so that it varies for both alike.</summary>
    private static Pair RunTogether(string released, string study, int epochs)
    {
        Task<Measured> ofRelease = Task.Run(() => Measured.Run([study], epochs, sharingCore: released));
        Measured own = Measured.Run([study], epochs, sharingCore: Measured.HcfPath);
        return new(ofRelease.Result, own);
    }

    /// <summary>The export spells each number so that it reads back exactly. Equal bytes therefore mean equal bits.</summary>
    private static byte[] Samples(string hcf, string study)
    {
        using Scratch scratch = new();
        Measured.Of(new("dotnet", [hcf, "run", study, "--epochs", ComparedEpochs, "--out", scratch.PathOf("run")])).Succeeded();
        Measured.Of(new("dotnet", [hcf, "export", scratch.PathOf("run"), "--to", scratch.PathOf("samples.csv")])).Succeeded();
        return File.ReadAllBytes(scratch.PathOf("samples.csv"));
    }

    private static string BuildRelease(Scratch scratch)
    {
        (string archive, string source, string built) = (scratch.PathOf("release.zip"), scratch.PathOf("source"), scratch.PathOf("built"));
        Measured.Of(new("git", ["-C", Checkout.PathOf(), "archive", "-o", archive, Release])).Succeeded();
        System.IO.Compression.ZipFile.ExtractToDirectory(archive, source);
        string project = Path.Combine(source, "src", "Hcf.Cli");
        Measured.Of(new("dotnet", ["build", project, "-c", "Release", "-o", built, "--disable-build-servers"])).Succeeded();
        return Path.Combine(built, "hcf.dll");
    }

    private sealed record Pair(Measured Released, Measured This);
}
