using System.Diagnostics;

namespace Hcf.Cluster.Roles;

/// <summary>Frees the tables of the cases that this process's workers have left, before they make new ones.</summary>
/// <remarks>
/// Left alone, the collector lets several times the tables in use pile up, and a sweep takes far more than its largest case. But a
/// full collection stops every worker, so one is made only when it can free much, and for a small share of the time.
/// </remarks>
internal static class TableCollection
{
    private const double Growth = 1.125, SpareBytes = 64e6, RestOverPause = 20;

    private static readonly Lock Sync = new();
    private static double _worthBytes = SpareBytes;
    private static long _restUntil;

    public static void CollectIfWorthwhile()
    {
        lock (Sync)
        {
            long start = Stopwatch.GetTimestamp();
            if (start >= _restUntil && GC.GetTotalMemory(forceFullCollection: false) > _worthBytes)
            {
                GC.Collect();
                _worthBytes = (Growth * GC.GetTotalMemory(forceFullCollection: false)) + SpareBytes;
                _restUntil = start + (long)(RestOverPause * (Stopwatch.GetTimestamp() - start));
            }
        }
    }
}
