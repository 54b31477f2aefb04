namespace Hcf.Benchmarks;

/// <summary>Builds the latest release from the checkout's history, so it needs git.</summary>
internal sealed class ReleaseBenchmark : IBenchmark
{
    private const string Release = "35ff1f0";

    /// <summary>The two builds differ by less than the machine varies, so they take more turns than other programs do.</summary>
    private const int Rounds = 7;

    private const string ComparedEpochs = "100";

    private static readonly (string Study, int Epochs)[] Timed = [("paper", 2000), ("book", 40), ("street", 1000)];

    public string Name => "release";

    public string Question => "Whether the samples equal those of the latest release, and the time and memory beside it";

    public void Run()
    {
        using Scratch scratch = new();
        string released = BuildRelease(scratch);
        Console.WriteLine($"{"one worker",-12}{"release s",11}{"MB",6}{"this s",9}{"MB",6}{"time ratio",12}{"memory ratio",14}");
        foreach ((string study, int epochs) in Timed)
        {
            (Measured Released, Measured This)[] rounds =
            [
                .. Enumerable.Range(0, Rounds)
                    .Select(_ => (Measured.Run(released, [study], epochs), Measured.Run(Measured.HcfPath, [study], epochs))),
            ];
            (double seconds, double mb) = Best(rounds.Select(round => round.Released));
            (double ownSeconds, double ownMb) = Best(rounds.Select(round => round.This));
            Console.WriteLine(
                $"{study,-12}{seconds,11:f2}{mb,6:f0}{ownSeconds,9:f2}{ownMb,6:f0}{ownSeconds / seconds,12:f3}{ownMb / mb,14:f3}");
        }

        foreach (string study in (string[])["paper", "book", .. Directory.GetFiles(Checkout.PathOf("examples"), "*.toml").Order()])
        {
            bool areEqual = Samples(released, study).AsSpan().SequenceEqual(Samples(Measured.HcfPath, study));
            Console.WriteLine($"{Path.GetFileName(study),-22}{(areEqual ? "equal samples" : "DIFFERENT SAMPLES")}");
        }
    }

    /// <summary>The least CPU time, and the median of the peak memory.</summary>
    private static (double Seconds, double Mb) Best(IEnumerable<Measured> rounds) =>
        (rounds.Min(round => round.CpuSeconds), rounds.Select(round => round.PeakMb).Order().ElementAt(Rounds / 2));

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
}
