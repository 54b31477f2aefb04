using System.Diagnostics;

namespace Hcf.Cluster;

/// <param name="CpuCores">CPU time divided by elapsed time, over about the last second.</param>
/// <param name="MemoryBytes">The working set.</param>
internal sealed record ProcessUsage(double CpuCores, long MemoryBytes);

/// <summary>Measures this process's usage. It takes a new measurement at most about once per second.</summary>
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
