namespace Hcf.Benchmarks;

internal sealed class OverheadBenchmark : IBenchmark
{
    public string Name => "overhead";

    public string Question => "What a run spends beside the mathematics, and what a second core gives";

    public void Run()
    {
        using Scratch scratch = new();
        int folders = 0;
        Measured Run(string study, params string[] more) => Measured.Hcf(["run", study, "--out", scratch.PathOf($"{folders++}"), .. more]);

        double[] starts = [.. Enumerable.Range(0, 7).Select(_ => Run("paper-micro", "--epochs", "1").WallSeconds).Order()];
        Console.WriteLine($"one epoch of paper-micro: {starts[3]:f2} s (median of 7; the slowest took {starts[^1]:f2} s)");
        foreach (string study in (string[])["paper-micro", "paper"])
        {
            Measured whole = Run(study);
            Console.WriteLine($"{study}: {whole.WallSeconds:f1} s, {whole.PeakMb:f0} MB");
        }

        // Shares of one run's threads do not move with the machine's speed, as the difference of two runs would.
        Dictionary<string, (string Name, double Seconds)> threads = [];
        string[] command = [Measured.HcfPath, "run", "paper-macro", "--epochs", "6000", "--workers", "1", "--out", scratch.PathOf("one")];
        Measured one = Measured.Of(new("dotnet", command), process =>
        {
            foreach (string thread in Directory.GetDirectories($"/proc/{process.Id}/task"))
            {
                threads[thread] = (File.ReadAllText($"{thread}/comm"), Measured.StatSeconds($"{thread}/stat", 14));
            }
        }).Succeeded();
        double Share(string prefix) =>
            threads.Values.Where(thread => thread.Name.StartsWith(prefix, StringComparison.Ordinal)).Sum(thread => thread.Seconds)
            / one.CpuSeconds;
        Console.WriteLine($"paper-macro, 6000 epochs, CPU time outside the worker's thread: {1 - Share("hcf.worker"):p1}");
        Console.WriteLine($"  of which coordinator, aggregator and store: {Share("hcf.coordinator") + Share("hcf.own-thread"):p1}");

        Measured two = Run("paper-macro", "--epochs", "6000", "--workers", "2");
        Console.WriteLine($"  one worker {one.WallSeconds:f1} s, two {two.WallSeconds:f1} s: {one.WallSeconds / two.WallSeconds:f2} times");
    }
}
