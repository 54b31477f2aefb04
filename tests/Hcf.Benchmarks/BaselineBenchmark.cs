using System.Diagnostics;
using System.Globalization;

namespace Hcf.Benchmarks;

/// <summary>
/// The baseline reports its own loop alone. hcf is charged for the whole command: start-up, actors, store, summary and report.
/// </summary>
internal sealed class BaselineBenchmark : IBenchmark
{
    private static readonly (string Cell, int Baseline, int Hcf)[] Epochs = [("micro", 200, 60_000), ("macro", 30, 8_000)];

    public string Name => "baseline";

    public string Question => "CPU time per epoch of the paper's eight cases, beside the NumPy baseline";

    public void Run()
    {
        using Scratch scratch = new();
        (double baselineTotal, double hcfTotal) = (0, 0);
        Console.WriteLine($"{"case",-16}{"baseline ms",12}{"hcf ms",10}{"ratio",8}");
        foreach ((string cell, int baselineEpochs, int hcfEpochs) in Epochs)
        {
            foreach (string architecture in (string[])["cellular", "cf", "hcf", "hcf-half"])
            {
                ProcessStartInfo python = new(
                    "/usr/bin/python3", ["-B", Checkout.PathOf("tests", "baseline", "study.py"), cell, architecture, $"{baselineEpochs}"]);
                string lastLine = Measured.Of(python).Succeeded().Output.TrimEnd().Split('\n')[^1];
                double baseline = double.Parse(lastLine.Split(' ')[0], CultureInfo.InvariantCulture);
                double hcf = 1e3 / hcfEpochs * Measured.Hcf(
                    "run", $"paper-{cell}", "--set", $"architectures=[\"{architecture}\"]", "--epochs", $"{hcfEpochs}", "--workers", "1",
                    "--out", scratch.PathOf($"{cell}-{architecture}")).CpuSeconds;
                (baselineTotal, hcfTotal) = (baselineTotal + baseline, hcfTotal + hcf);
                Print($"{cell} {architecture}", baseline, hcf);
            }
        }

        Print("all eight", baselineTotal, hcfTotal);
    }

    private static void Print(string name, double baseline, double hcf) =>
        Console.WriteLine($"{name,-16}{baseline,12:f1}{hcf,10:f3}{baseline / hcf,8:f0}");
}
