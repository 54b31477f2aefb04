using System.Diagnostics;
using System.Globalization;

namespace Hcf.Benchmarks;

/// <summary>
/// A NumPy script reports its own loop alone. hcf is charged for the whole command: start-up, actors, store, summary and report.
/// </summary>
internal static class Baseline
{
    public static void PrintHeader() => Console.WriteLine($"{"case",-27}{"baseline ms",12}{"hcf ms",10}{"ratio",8}");

    public static (double, double) Compare(string name, string[] script, string[] study, int epochs)
    {
        (double baseline, double hcf) = (double.PositiveInfinity, double.PositiveInfinity);
        for (int round = 0; round < Measured.Rounds; round++)
        {
            ProcessStartInfo python = new("/usr/bin/python3", ["-B", Checkout.PathOf("tests", "baseline", script[0]), .. script[1..]]);
            string lastLine = Measured.Of(python).Succeeded().Output.TrimEnd().Split('\n')[^1];
            baseline = Math.Min(baseline, double.Parse(lastLine.Split(' ')[0], CultureInfo.InvariantCulture));
            hcf = Math.Min(hcf, 1e3 * Measured.Run(study, epochs).CpuSeconds / epochs);
        }

        Print(name, baseline, hcf);
        return (baseline, hcf);
    }

    public static void Print(string name, double baseline, double hcf) =>
        Console.WriteLine($"{name,-27}{baseline,12:f1}{hcf,10:f3}{baseline / hcf,8:f1}");
}
