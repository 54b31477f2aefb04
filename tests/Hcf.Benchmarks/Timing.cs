using System.Diagnostics;
using Hcf.Fronthaul;
using Hcf.Studies;

namespace Hcf.Benchmarks;

/// <summary>Times work on the calling thread.</summary>
internal static class Timing
{
    /// <summary>The least seconds of a call, over rounds that last a second in all. The least is the one that nothing disturbed.</summary>
    public static double Fastest(Action work)
    {
        work();
        double fastest = double.PositiveInfinity;
        for ((Stopwatch all, int rounds) = (Stopwatch.StartNew(), 0); rounds < 3 || all.Elapsed.TotalSeconds < 1; rounds++)
        {
            long start = Stopwatch.GetTimestamp();
            work();
            fastest = Math.Min(fastest, Stopwatch.GetElapsedTime(start).TotalSeconds);
        }

        return fastest;
    }

    /// <summary>The first case of a study, without actors.</summary>
    public static Simulator SimulatorOf(string study, params string[] sets) => new(StudyLoader.Load(study, sets).Cases[0].ToSimulation());

    /// <summary>Simulates the first epochs by calling the roles directly, and keeps nothing.</summary>
    public static void Simulate(this Simulator simulator, int epochs) => simulator.Run(0, epochs, _ => { });

    public static double SecondsPerEpoch(this Simulator simulator, int epochs) => Fastest(() => simulator.Simulate(epochs)) / epochs;
}
