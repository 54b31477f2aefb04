using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Benchmarks;

/// <summary>The store has paper-micro's rows, filled with random SE from 1e-8 to 10.</summary>
internal sealed class OutputsBenchmark : IBenchmark
{
    private const int EpochsPerRange = 100;

    public string Name => "outputs";

    public string Question => "Time and memory of report and export, up to a million epochs of one case (target: under 500 MB)";

    public void Run()
    {
        Console.WriteLine($"{"epochs",9}  {"output",-10}{"seconds",9}{"peak MB",9}{"file MB",9}");
        foreach (int epochs in (int[])[100_000, 1_000_000])
        {
            using Scratch scratch = new();
            Fill(scratch.Folder, epochs);
            foreach (string name in (string[])["report.html", "s.csv", "s.parquet", "s.mat"])
            {
                string file = scratch.PathOf(name);
                var took = Measured.Hcf(name == "report.html" ? ["report", scratch.Folder] : ["export", scratch.Folder, "--to", file]);
                double megabytes = new FileInfo(file).Length / 1e6;
                Console.WriteLine($"{epochs,9}  {Path.GetExtension(name),-10}{took.WallSeconds,9:f1}{took.PeakMb,9:f0}{megabytes,9:f1}");
                File.Delete(file);
            }
        }
    }

    private static void Fill(string folder, int epochs)
    {
        Study study = StudyLoader.Load("paper-micro", ["architectures=['hcf']", $"epochs={epochs}"]);
        using var store = RunStore.Open(folder, study, "benchmark", default);
        Random random = new(1);
        double[] rows = new double[EpochsPerRange * store.Reader.Parts[0].Layout.Width];
        for (int first = 0; first < epochs; first += EpochsPerRange)
        {
            foreach (ref double value in rows.AsSpan())
            {
                value = Math.Pow(10, 1 - (9 * random.NextDouble()));
            }

            store.Append([new EpochRows(0, first, rows)]);
        }
    }
}
