using Hcf.Fronthaul;

namespace Hcf.Studies;

/// <summary>What a case is predicted to take.</summary>
/// <param name="SecondsPerEpoch">On one core of the machine that <see cref="TimeModel"/> was fitted on.</param>
/// <param name="WorkerBytes">The memory of one worker.</param>
internal readonly record struct CaseCost(double SecondsPerEpoch, double WorkerBytes)
{
    /// <summary>What the process takes besides its workers: the runtime, the actors, the store and the report.</summary>
    public const double ProcessBytes = 130e6;

    /// <summary>Below this, no table of a worker can outgrow a .NET array.</summary>
    private const long AddressableBytes = 16_000_000_000;

    public static long MostWorkerBytes => Math.Min(Limits.AvailableBytes, AddressableBytes);

    public static CaseCost Of(Case @case) => Of(@case.ToSimulation());

    public static CaseCost Of(Simulation simulation)
    {
        Workload work = new(simulation);
        return new(TimeModel.Of(work).Seconds, MemoryModel.Bytes(work));
    }
}
