using System.Diagnostics;
using System.Globalization;

namespace Hcf.Benchmarks;

/// <summary>What one whole process took, from its start to its end. The CPU time and the memory are read from Linux's /proc.</summary>
internal sealed record Measured(double WallSeconds, double CpuSeconds, double PeakMb, int ExitCode, string Output, string Error)
{
    /// <summary>Of programs that take turns. A disturbance only adds time, so the least of each counts.</summary>
    public const int Rounds = 3;

    public static string HcfPath { get; } = Path.Combine(AppContext.BaseDirectory, "hcf.dll");

    /// <summary>Runs the built <c>hcf</c>, which must succeed.</summary>
    public static Measured Hcf(params string[] arguments) => Of(new("dotnet", [HcfPath, .. arguments])).Succeeded();

    /// <summary>Runs a study with one worker, into a folder that is then removed.</summary>
    /// <param name="sharingCore">
    /// The hcf.dll of a build that runs on the first core, at the same time as another. Its CPU time is read from the process itself,
    /// because the total of all children would include the other.
    /// </param>
    public static Measured Run(string[] study, int epochs, string? sharingCore = null)
    {
        using Scratch scratch = new();
        string[] run = ["run", .. study, "--epochs", $"{epochs}", "--workers", "1", "--out", scratch.PathOf("run")];
        if (sharingCore is null)
        {
            return Hcf(run);
        }

        double seconds = 0;
        Measured measured = Of(
            new("taskset", ["-c", "0", "dotnet", sharingCore, .. run]), process => seconds = StatSeconds($"/proc/{process.Id}/stat", 14));
        return measured.Succeeded() with { CpuSeconds = seconds };
    }

    /// <param name="poll">Is called every few milliseconds while the process lives.</param>
    public static Measured Of(ProcessStartInfo start, Action<Process>? poll = null)
    {
        (start.RedirectStandardOutput, start.RedirectStandardError) = (true, true);
        (double cpuBefore, Stopwatch clock, double peakKb) = (ChildrenCpuSeconds(), Stopwatch.StartNew(), 0);
        using Process process = Process.Start(start)!;
        (Task<string> output, Task<string> error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        while (!process.WaitForExit(20))
        {
            try
            {
                string? peak = File.ReadLines($"/proc/{process.Id}/status")
                    .FirstOrDefault(line => line.StartsWith("VmHWM:", StringComparison.Ordinal));
                peakKb = peak is null ? peakKb : double.Parse(peak[6..^3], CultureInfo.InvariantCulture);
                poll?.Invoke(process);
            }
            catch (IOException)
            {
                // It ended between the wait and the look.
            }
        }

        return new(
            clock.Elapsed.TotalSeconds, ChildrenCpuSeconds() - cpuBefore, peakKb * 1.024e-3, process.ExitCode, output.Result, error.Result);
    }

    /// <summary>The sum of two neighbouring clock fields of a stat file, counted from 1 as proc(5) does.</summary>
    public static double StatSeconds(string path, int field) =>
        File.ReadAllText(path).Split(") ")[^1].Split(' ').Skip(field - 3).Take(2)
            .Sum(ticks => double.Parse(ticks, CultureInfo.InvariantCulture)) / 100;

    public Measured Succeeded() => ExitCode == 0 ? this : throw new InvalidOperationException($"A command ended with {ExitCode}:\n{Error}");

    private static double ChildrenCpuSeconds() => StatSeconds("/proc/self/stat", 16);
}
