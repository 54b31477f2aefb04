using Hcf.Studies;

namespace Hcf.Cluster;

internal static class WorkerCount
{
    public const int Most = 1024;

    /// <summary>The rest of the memory is for the store, the runtime and other programs.</summary>
    public const double UsableShare = 0.8;

    /// <summary>The number of workers that fit in memory. It may be 0.</summary>
    public static int Fitting(double workerBytes, long memoryBytes) =>
        workerBytes > memoryBytes ? 0 : (int)Math.Clamp(UsableShare * memoryBytes / workerBytes, 1, Most);

    /// <summary>The requested number of workers. The default is one for each core, limited by the memory.</summary>
    /// <param name="workerBytes">The memory that one worker needs for the largest case.</param>
    /// <exception cref="BadInputException">The requested workers do not fit in memory.</exception>
    public static int Choose(int? asked, double workerBytes, int cores, long memoryBytes)
    {
        int fitting = Math.Max(1, Fitting(workerBytes, memoryBytes));
        return asked > fitting
            ? throw new BadInputException(
                $"--workers {asked} needs {Wording.Bytes(asked.Value * workerBytes)} of memory, "
                + $"and there is {Wording.Bytes(memoryBytes)}. Try {fitting}.")
            : asked ?? Math.Min(cores, fitting);
    }
}
