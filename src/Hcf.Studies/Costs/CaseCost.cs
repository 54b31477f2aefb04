using Hcf.Fronthaul;

namespace Hcf.Studies;

/// <summary>The predicted time and memory of a case.</summary>
/// <param name="SecondsPerEpoch">The time on one core of the machine on which <see cref="TimeModel"/> was fitted.</param>
internal readonly record struct CaseCost(double SecondsPerEpoch, double WorkerBytes)
{
    /// <summary>The memory of a process without its workers: the runtime, the actors, the store and the report.</summary>
    public const double ProcessBytes = 130e6;

    /// <summary>Below this size, no table of a worker can exceed the maximum length of a .NET array.</summary>
    public const long AddressableBytes = 16_000_000_000;

    public static long MostWorkerBytes => Math.Min(Limits.AvailableBytes, AddressableBytes);

    public static CaseCost Of(Case @case) => Of(@case.ToSimulation());

    public static CaseCost Of(Simulation simulation)
    {
        Workload work = new(simulation);
        return new(TimeModel.Of(work).Seconds, MemoryModel.Bytes(work));
    }
}
