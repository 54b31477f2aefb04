using System.Globalization;

namespace Hcf.Benchmarks;

internal sealed class ReleaseBenchmark : IBenchmark
{
    private const int Rounds = 5;

    private const string ComparedEpochs = "100";

    private static readonly (string Name, string[] Study, int Epochs)[] Timed =
    [
        ("paper", ["paper"], 2000), ("book", ["book"], 40), ("street", ["street"], 1000),
        ("lossy tree", ["micro", "--set", "fronthaul={topology='tree',link_gbps=25,loss=0.001}"], 500),
    ];

    public string Name => "release";

    public string Question => "How far the samples differ from those of the latest release, and the time and memory beside it";

    public void Run()
    {
        using Release release = new();
        string released = release.HcfPath;
        Console.WriteLine($"{"one worker",-12}{"time ratio",26}{"memory ratio",26}");
        foreach ((string name, string[] study, int epochs) in Timed)
        {
            Pair[] pairs = [.. Enumerable.Range(0, Rounds).Select(_ => RunTogether(released, study, epochs))];
            double[] times = [.. pairs.Select(pair => pair.This.CpuSeconds / pair.Released.CpuSeconds).Order()];
            double[] memories = [.. pairs.Select(pair => pair.This.PeakMb / pair.Released.PeakMb).Order()];
            Console.WriteLine($"{name,-12}{MedianAndRange(times),26}{MedianAndRange(memories),26}");
        }

        Console.WriteLine($"\n{"study",-22}largest difference of a sample, in bit/s/Hz");
        foreach (string study in (string[])["paper", "book", .. Directory.GetFiles(release.Examples, "*.toml").Order()])
        {
            (double[] before, double[] now) = (Samples(released, study), Samples(Measured.HcfPath, study));
            double largest = before.Length == now.Length ? before.Zip(now, (a, b) => Math.Abs(a - b)).Max() : double.PositiveInfinity;
            Console.WriteLine($"{Path.GetFileName(study),-22}{largest:g2}");
        }
    }

    private static string MedianAndRange(double[] sorted) => $"{sorted[sorted.Length / 2]:f3} ({sorted[0]:f3} to {sorted[^1]:f3})";

    /// <summary>The builds differ by less than the machine's speed varies. They share one core, so that it varies for both alike.</summary>
    private static Pair RunTogether(string released, string[] study, int epochs)
    {
        Task<Measured> ofRelease = Task.Run(() => Measured.Run(study, epochs, sharingCore: released));
        Measured own = Measured.Run(study, epochs, sharingCore: Measured.HcfPath);
        return new(ofRelease.Result, own);
    }

    /// <summary>The export spells each number so that it reads back exactly. The SE is its last column.</summary>
    private static double[] Samples(string hcf, string study)
    {
        using Scratch scratch = new();
        Measured.Of(new("dotnet", [hcf, "run", study, "--epochs", ComparedEpochs, "--out", scratch.PathOf("run")])).Succeeded();
        Measured.Of(new("dotnet", [hcf, "export", scratch.PathOf("run"), "--to", scratch.PathOf("samples.csv")])).Succeeded();
        return
        [
            .. File.ReadLines(scratch.PathOf("samples.csv")).Skip(1)
                .Select(line => double.Parse(line.AsSpan(line.LastIndexOf(',') + 1), CultureInfo.InvariantCulture)),
        ];
    }

    private sealed record Pair(Measured Released, Measured This);
}
