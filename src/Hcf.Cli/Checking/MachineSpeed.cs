using System.Diagnostics;
using Hcf.Fronthaul;
using Hcf.Studies;

namespace Hcf.Cli.Checking;

/// <summary>Compares this machine with the machine on which the time model was fitted.</summary>
internal static class MachineSpeed
{
    /// <summary>The runtime needs about this long to optimise the code between the kernels.</summary>
    private const double Seconds = 0.9;

    private const int FewestRounds = 5;

    /// <summary>Two cases, because machines differ more on long arrays, which load the vector units, than on many small clusters.</summary>
    private static readonly (string Study, string[] Sets)[] References =
    [
        ("paper-macro", ["architectures=hcf"]),
        ("square", ["architectures=cf", "network.clustering=user-centric", "schemes=downlink/local-mmse/equal", "blocks=100"]),
    ];

    /// <summary>The geometric mean, over the reference cases, of the fastest measured epoch time divided by the predicted time.</summary>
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
