using Hcf.Studies;

namespace Hcf.Cluster;

/// <summary>How many workers a machine gets.</summary>
internal static class WorkerCount
{
    public const int Most = 1024;

    /// <summary>The rest of the memory is for the store, the runtime and other programs.</summary>
    private const double UsableShare = 0.8;

    /// <summary>How many fit in memory, which may be none.</summary>
    public static int Fitting(double workerBytes, long memoryBytes) =>
        workerBytes > memoryBytes ? 0 : (int)Math.Clamp(UsableShare * memoryBytes / workerBytes, 1, Most);

    /// <summary>The number asked for, or else one for each core, or as many as fit in memory if that is fewer.</summary>
    /// <param name="workerBytes">What one worker needs for the largest case.</param>
    /// <exception cref="BadInputException">Those asked for would not fit.</exception>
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
