using System.Diagnostics;

namespace Hcf.Cluster;

/// <summary>What a process takes of its machine.</summary>
/// <param name="CpuCores">Its CPU time for each second of the clock, over about the last one.</param>
/// <param name="MemoryBytes">Its working set.</param>
internal sealed record ProcessUsage(double CpuCores, long MemoryBytes);

/// <summary>Measures this process, at most about once a second however often it is asked.</summary>
internal sealed class UsageMeter
{
    private const double LeastSeconds = 0.9;

    private readonly Stopwatch _since = Stopwatch.StartNew();
    private TimeSpan _cpu = Environment.CpuUsage.TotalTime;
    private ProcessUsage? _last;

    public ProcessUsage Read()
    {
        if (_last is null || _since.Elapsed.TotalSeconds >= LeastSeconds)
        {
            TimeSpan before = _cpu;
            _cpu = Environment.CpuUsage.TotalTime;
            _last = new ProcessUsage(Math.Min(Environment.ProcessorCount, (_cpu - before) / _since.Elapsed), Environment.WorkingSet);
            _since.Restart();
        }

        return _last;
    }
}
