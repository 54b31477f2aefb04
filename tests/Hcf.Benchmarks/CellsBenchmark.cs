using System.Diagnostics;

namespace Hcf.Benchmarks;

/// <summary>The speed of cities, and of the kernels that their planar arrays and local processing use.</summary>
internal sealed class CellsBenchmark : IBenchmark
{
    private static readonly string[] Tower = Sets("street", "network.antennas=480", "network.central_rows=16", "network.central_share=0.8");
    private static readonly string[] City = Sets("city", "schemes=uplink/mmse/full");

    public string Name => "cells";

    public string Question => "CPU time of a city beside NumPy, of 19 cells beside 7, and of three studies beside the latest release";

    public void Run()
    {
        using Release release = new();
        Console.WriteLine(
            $"{"one worker",-28}{"epochs",7}{"ms/epoch",10}{"other ms",10}{"ratio",7}{"whole",7}" +
            $"{"s",7}{"predicted",10}{"MB",6}{"predicted",10}");
        void BesideRelease(string name, string[] study, int epochs, bool isNarrow) =>
            Compare(name, new(Measured.HcfPath, study, epochs, isNarrow), new(release.HcfPath, study, epochs, isNarrow));

        BesideRelease("street, 16 × 24", Tower, 150, isNarrow: false);
        BesideRelease("local MMSE, 256 bits", StandardExample.With("downlink/local-mmse/equal", "blocks=100"), 800, isNarrow: true);
        BesideRelease("signal.toml, 256 bits", [Path.Combine(release.Examples, "signal.toml")], 8, isNarrow: true);
        Command seven = new(Measured.HcfPath, City, 300, IsNarrow: false);
        Command nineteen = seven with { Study = [.. City, "--set", "area.cells=19"] };
        Compare("7 cells beside 19", seven, nineteen);
        Compare("19 cells", nineteen, null);

        Console.WriteLine();
        Baseline.PrintHeader();
        Baseline.Compare("city, HCF", ["city.py", "5"], City, 600);
    }

    private static string[] Sets(string study, params string[] sets) =>
        [study, .. sets.Append("architectures=hcf").SelectMany(set => new[] { "--set", set })];

    /// <summary>The first ratio leaves out the start-up, as measured with one epoch. The second is that of the whole commands.</summary>
    private static void Compare(string name, Command own, Command? other)
    {
        Command[] commands = other is null ? [own] : [own, other];
        (Measured Whole, Measured Start)[][] rounds =
        [
            .. Enumerable.Range(0, other is null ? 1 : Measured.Rounds)
                .Select(_ => Array.ConvertAll(commands, each => (each.Measure(), (each with { Epochs = 1 }).Measure()))),
        ];
        Measured Best(int command) => rounds.Select(round => round[command].Whole).MinBy(run => run.CpuSeconds)!;
        double EpochMs(int command) =>
            1e3 * (Best(command).CpuSeconds - rounds.Min(round => round[command].Start.CpuSeconds)) / (own.Epochs - 1);

        Forecast forecast = Forecast.Of([.. own.Study, "--epochs", $"{own.Epochs}"]);
        string ratios = other is null ? ""
            : $"{EpochMs(1),10:f1}{EpochMs(1) / EpochMs(0),7:f2}{Best(1).CpuSeconds / Best(0).CpuSeconds,7:f2}";
        Console.WriteLine(
            $"{name,-28}{own.Epochs,7}{EpochMs(0),10:f1}{ratios,24}{Best(0).WallSeconds,7:f1}{forecast.Seconds,10:f1}" +
            $"{Best(0).PeakMb,6:f0}{forecast.Mb,10:f0}");
    }

    /// <param name="IsNarrow">Whether .NET must not use 512-bit vectors.</param>
    private sealed record Command(string HcfPath, string[] Study, int Epochs, bool IsNarrow)
    {
        public Measured Measure()
        {
            using Scratch scratch = new();
            ProcessStartInfo start =
                new("dotnet", [HcfPath, "run", .. Study, "--epochs", $"{Epochs}", "--workers", "1", "--out", scratch.Folder]);
            if (IsNarrow)
            {
                start.Environment["DOTNET_EnableAVX512"] = "0";
            }

            return Measured.Of(start).Succeeded();
        }
    }
}
