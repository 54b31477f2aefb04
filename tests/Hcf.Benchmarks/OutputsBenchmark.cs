using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Benchmarks;

/// <summary>The store has paper-micro's rows, filled with random SE from 1e-8 to 10.</summary>
internal sealed class OutputsBenchmark : IBenchmark
{
    private const int EpochsPerRange = 100;

    public string Name => "outputs";

    public string Question =>
        "Time and memory of what reads a run, up to a million epochs a case (target: under 500 MB, and 30 s to answer)";

    public void Run()
    {
        Console.WriteLine($"{"epochs",9}  {"command",-20}{"seconds",9}{"peak MB",9}{"file MB",9}");
        foreach (int epochs in (int[])[100_000, 1_000_000])
        {
            using Scratch one = new(), two = new();
            Fill(one.Folder, epochs, "hcf");
            Fill(two.Folder, epochs, "cf,hcf");
            Time("report", one.PathOf("report.html"), "report", one.Folder);
            foreach (string file in ((string[])["s.csv", "s.parquet", "s.mat"]).Select(one.PathOf))
            {
                Time($"export {Path.GetExtension(file)}", file, "export", one.Folder, "--to", file);
            }

            Time("coverage", one.PathOf("coverage.csv"), "coverage", one.Folder);
            Time("report, two cases", two.PathOf("report.html"), "report", two.Folder);
            Time("compare, two cases", null, "compare", two.Folder, "--case", "1", "--against", "0");

            void Time(string name, string? file, params string[] command)
            {
                var took = Measured.Hcf(command);
                double? megabytes = file is null ? null : new FileInfo(file).Length / 1e6;
                Console.WriteLine($"{epochs,9}  {name,-20}{took.WallSeconds,9:f1}{took.PeakMb,9:f0}{megabytes,9:f1}");
                Array.ForEach(Directory.GetFiles(one.Folder, "s.*"), File.Delete);
            }
        }
    }

    private static void Fill(string folder, int epochs, string architectures)
    {
        Study study = StudyLoader.Load("paper-micro", [$"architectures={architectures}", $"epochs={epochs}"]);
        using var store = RunStore.Open(folder, study, "benchmark", default);
        Random random = new(1);
        foreach (StoredPart part in store.Reader.Parts)
        {
            double[] rows = new double[EpochsPerRange * part.Layout.Width];
            for (int first = 0; first < epochs; first += EpochsPerRange)
            {
                foreach (ref double value in rows.AsSpan())
                {
                    value = Math.Pow(10, 1 - (9 * random.NextDouble()));
                }

                store.Append([new EpochRows(part.Index, first, rows)]);
            }
        }
    }
}
