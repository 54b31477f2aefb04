using System.Collections.Concurrent;
using System.Diagnostics;

namespace Hcf.Benchmarks;

/// <summary>A running <c>hcf</c>, with the time at which it logged each line. Disposing of it kills it.</summary>
internal sealed class LiveProcess : IDisposable
{
    private static readonly Stopwatch Clock = Stopwatch.StartNew();
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(15);

    private readonly Process _process;
    private readonly ConcurrentQueue<(double Time, string Text)> _lines = [];

    /// <param name="core">The one core that it may use; null for all.</param>
    public LiveProcess(int? core, params string[] arguments)
    {
        string[] command = [.. core is null ? [] : new[] { "taskset", "-c", $"{core}" }, "dotnet", Measured.HcfPath, .. arguments];
        _process = Process.Start(
            new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        _process.ErrorDataReceived += (_, line) => _lines.Enqueue((Now, line.Data ?? ""));
        _process.BeginErrorReadLine();
        _process.BeginOutputReadLine();
    }

    /// <summary>In seconds, on the clock of the lines.</summary>
    public static double Now => Clock.Elapsed.TotalSeconds;

    public bool HasExited => _process.HasExited;

    public double MemoryMb
    {
        get
        {
            _process.Refresh();
            return _process.WorkingSet64 / 1e6;
        }
    }

    public (double Time, string Text)[] Lines(string part) => [.. _lines.Where(line => line.Text.Contains(part, StringComparison.Ordinal))];

    /// <summary>Waits until so many lines hold a text, and returns the time of the last of them.</summary>
    public double WaitFor(string part, int times = 1)
    {
        for (double end = Now + Patience.TotalSeconds; Lines(part).Length < times; Thread.Sleep(100))
        {
            if (Now > end || (_process.HasExited && Ended().Lines(part).Length < times))
            {
                throw new InvalidOperationException($"hcf never said \"{part}\":\n{string.Join('\n', _lines.Select(line => line.Text))}");
            }
        }

        return Lines(part)[times - 1].Time;
    }

    public void Kill() => _process.Kill();

    public void Dispose()
    {
        Kill();
        Ended()._process.Dispose();
    }

    private LiveProcess Ended()
    {
        _process.WaitForExit();
        return this;
    }
}
