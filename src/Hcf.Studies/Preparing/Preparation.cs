using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>The work before the first epoch: site placement and the costs of designs. It uses all cores, and can be resumed.</summary>
/// <param name="progress">Receives a line of progress about every two seconds, if the work is slow.</param>
/// <param name="saved">The cache that keeps the results of slow work for the next start.</param>
internal sealed class Preparation(Action<string>? progress = null, PreparedFile? saved = null, CancellationToken cancel = default)
{
    private static readonly TimeSpan FirstLine = TimeSpan.FromSeconds(0.6), LaterLines = TimeSpan.FromSeconds(2);

    private long _busyTicks;

    /// <summary>Runs the code of own rules, for the costs of designs.</summary>
    public IRuleHost? Rules { get; init; }

    /// <summary>The time that the work has taken so far, summed over the cores.</summary>
    public double CoreSeconds => TimeSpan.FromTicks(_busyTicks).TotalSeconds;

    /// <summary>Computes an array of numbers for each item, or reads it from the cache.</summary>
    /// <param name="what">The words that complete the progress line "12 of 80 …".</param>
    /// <param name="key">Gives an item's cache key. It must contain everything that the item's numbers depend on.</param>
    public double[][] Compute<T>(string what, IReadOnlyList<T> items, Func<T, string> key, Func<T, double[]> compute)
    {
        double[][] results = new double[items.Count][];
        int done = 0;
        void Work(int at)
        {
            long start = Stopwatch.GetTimestamp();
            results[at] = saved is null ? compute(items[at]) : saved.GetOrAdd(key(items[at]), () => compute(items[at]));
            Interlocked.Add(ref _busyTicks, Stopwatch.GetElapsedTime(start).Ticks);
            Interlocked.Increment(ref done);
        }

        // This thread only waits, so it can react to Ctrl-C in the middle of an item.
        Task all = items.Count == 0 ? Task.CompletedTask : Task.Run(() => Parallel.ForEach(
            Partitioner.Create(Enumerable.Range(0, items.Count), EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { CancellationToken = cancel, MaxDegreeOfParallelism = Environment.ProcessorCount },
            Work));
        bool isSlow = false;
        try
        {
            while (Task.WaitAny([all], (int)(isSlow ? LaterLines : FirstLine).TotalMilliseconds, cancel) < 0)
            {
                isSlow = true;
                progress?.Invoke($"{Volatile.Read(ref done)} of {items.Count} {what}");
                saved?.Save();
            }

            all.GetAwaiter().GetResult();
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
        finally
        {
            if (isSlow)
            {
                saved?.Save();
            }
        }

        return results;
    }
}
