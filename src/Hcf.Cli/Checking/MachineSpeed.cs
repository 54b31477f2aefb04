using System.Diagnostics;
using Hcf.Fronthaul;
using Hcf.Studies;

namespace Hcf.Cli.Checking;

/// <summary>How this machine compares with the one that the time model was fitted on.</summary>
internal static class MachineSpeed
{
    /// <summary>The runtime takes about this long to optimise what lies between the kernels.</summary>
    private const double Seconds = 0.9;

    private const int FewestRounds = 5;

    /// <summary>Machines differ more on long arrays, which keep the vector units busy, than on many small clusters.</summary>
    private static readonly (string Study, string[] Sets)[] References =
    [
        ("paper-macro", ["architectures=hcf"]),
        ("square", ["architectures=cf", "network.clustering=user-centric", "schemes=downlink/local-mmse/equal", "blocks=32"]),
    ];

    /// <summary>Real over predicted time of each reference's fastest epoch, as their geometric mean.</summary>
    public static double Slowness()
    {
        Case[] cases = Array.ConvertAll(References, each => StudyLoader.Load(each.Study, each.Sets).Cases[0]);
        Simulator[] simulators = Array.ConvertAll(cases, each => new Simulator(each.ToSimulation()));
        double[] fastest = Array.ConvertAll(cases, _ => double.PositiveInfinity);
        var clock = Stopwatch.StartNew();
        for (int round = 0; round < FewestRounds || clock.Elapsed.TotalSeconds < Seconds; round++)
        {
            fastest = [.. fastest.Zip(simulators, (best, simulator) => Math.Min(best, SecondsPerEpoch(simulator)))];
        }

        return Math.Exp(fastest.Zip(cases, (seconds, each) => Math.Log(seconds / CaseCost.Of(each).SecondsPerEpoch)).Average());
    }

    private static double SecondsPerEpoch(Simulator simulator)
    {
        long start = Stopwatch.GetTimestamp();
        int epochs = simulator.Results(0, 2).Count();
        return Stopwatch.GetElapsedTime(start).TotalSeconds / epochs;
    }
}
