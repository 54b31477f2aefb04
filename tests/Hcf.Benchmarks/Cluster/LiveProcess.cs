using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Hcf.Benchmarks;

/// <summary>A run's counts at a moment, or what they have gained between two.</summary>
internal sealed record Progress(double Seconds, long Epochs, long Leases, double CpuSeconds)
{
    public Progress Since(Progress then) =>
        new(Seconds - then.Seconds, Epochs - then.Epochs, Leases - then.Leases, CpuSeconds - then.CpuSeconds);
}

/// <summary>A running <c>hcf</c>, with the time at which it logged each line. Disposing of it kills it.</summary>
internal sealed class LiveProcess : IDisposable
{
    private static readonly Stopwatch Clock = Stopwatch.StartNew();
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(15);

    private readonly Process _process;
    private readonly ConcurrentQueue<(double Time, string Text)> _lines = [];

    /// <param name="core">The one core that it may use; null for all.</param>
    public LiveProcess(int? core, params string[] arguments)
        : this([.. core is null ? [] : new[] { "taskset", "-c", $"{core}" }, "dotnet", Measured.HcfPath, .. arguments])
    {
    }

    /// <summary>Starts any command.</summary>
    public LiveProcess(string[] command)
    {
        _process = Process.Start(
            new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        _process.ErrorDataReceived += (_, line) => _lines.Enqueue((Now, line.Data ?? ""));
        _process.BeginErrorReadLine();
        _process.BeginOutputReadLine();
    }

    /// <summary>In seconds, on the clock of the lines.</summary>
    public static double Now => Clock.Elapsed.TotalSeconds;

    public bool HasExited => _process.HasExited;

    public double CpuSeconds => Measured.StatSeconds($"/proc/{_process.Id}/stat", 14);

    public double MemoryMb
    {
        get
        {
            _process.Refresh();
            return _process.WorkingSet64 / 1e6;
        }
    }

    public int Threads
    {
        get
        {
            _process.Refresh();
            return _process.Threads.Count;
        }
    }

    public int OpenFiles => Directory.GetFileSystemEntries($"/proc/{_process.Id}/fd").Length;

    public (double Time, string Text)[] Lines(string part) => [.. _lines.Where(line => line.Text.Contains(part, StringComparison.Ordinal))];

    /// <summary>Waits until so many lines hold a text, and returns the time of the last of them.</summary>
    public double WaitFor(string part, int times = 1)
    {
        for (double end = Now + Patience.TotalSeconds; Lines(part).Length < times; Thread.Sleep(100))
        {
            if (Now > end || (_process.HasExited && Ended().Lines(part).Length < times))
            {
                string last = string.Join('\n', _lines.TakeLast(20).Select(line => line.Text));
                throw new InvalidOperationException($"hcf never said \"{part}\":\n{last}");
            }
        }

        return Lines(part)[times - 1].Time;
    }

    /// <summary>Waits for the next Progress event of a run with <c>--log-format json</c>.</summary>
    public Progress NextProgress()
    {
        const string Mark = "\"Event\":\"Progress\"";
        WaitFor(Mark, Lines(Mark).Length + 1);
        var logged = JsonNode.Parse(Lines(Mark)[^1].Text)!;
        return new Progress(Lines(Mark)[^1].Time, (long)logged["StoredEpochs"]!, (long)logged["CompletedLeases"]!, CpuSeconds);
    }

    /// <summary>What it gains from its next Progress event over so many more, which are five seconds apart.</summary>
    public Progress Gain(int events)
    {
        Progress start = NextProgress();
        return Enumerable.Range(0, events).Select(_ => NextProgress()).ToList()[^1].Since(start);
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
