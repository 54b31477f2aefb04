using System.Diagnostics;

namespace Hcf.Cluster.Roles;

/// <summary>Frees the tables of the cases that this process's workers have finished, before they allocate new tables.</summary>
/// <remarks>
/// By default, the garbage collector lets unused tables grow to several times the tables in use. A sweep then needs far more memory than
/// its largest case. But a full collection stops every worker, so it runs only if it can free much, and for a small share of the time.
/// </remarks>
internal static class TableCollection
{
    private const double Growth = 1.125, SpareBytes = 64e6, IntervalOverPause = 20;

    private static readonly Lock Sync = new();
    private static double _thresholdBytes = SpareBytes;
    private static long _nextAllowed;

    public static void CollectIfWorthwhile()
    {
        lock (Sync)
        {
            long start = Stopwatch.GetTimestamp();
            if (start >= _nextAllowed && GC.GetTotalMemory(forceFullCollection: false) > _thresholdBytes)
            {
                GC.Collect();
                _thresholdBytes = (Growth * GC.GetTotalMemory(forceFullCollection: false)) + SpareBytes;
                _nextAllowed = start + (long)(IntervalOverPause * (Stopwatch.GetTimestamp() - start));
            }
        }
    }
}
