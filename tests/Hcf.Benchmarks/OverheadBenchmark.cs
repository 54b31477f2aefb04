using System.Diagnostics;
using Hcf.Fronthaul;
using Hcf.Studies;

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

        Stopwatch bare = new();
        foreach (Case @case in StudyLoader.Load("paper-macro", []).Cases)
        {
            CentralRole centre = new(new Cell(@case.ToExperiment()));
            centre.Simulate(50);
            bare.Start();
            centre.Simulate(6000);
            bare.Stop();
        }

        (Measured one, Measured two) =
            (Run("paper-macro", "--epochs", "6000", "--workers", "1"), Run("paper-macro", "--epochs", "6000", "--workers", "2"));
        Console.WriteLine(
            $"paper-macro, 6000 epochs: {bare.Elapsed.TotalSeconds:f1} s as a library, {one.CpuSeconds:f1} s of CPU as a run");
        Console.WriteLine(
            $"  start-up, actors, store, summary and report: {1 - bare.Elapsed.TotalSeconds / one.CpuSeconds:p1} of the run's CPU time");
        Console.WriteLine($"  one worker {one.WallSeconds:f1} s, two {two.WallSeconds:f1} s: {one.WallSeconds / two.WallSeconds:f2} times");
    }
}
