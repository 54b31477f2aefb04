using System.Diagnostics;
using Hcf.Fronthaul;
using Hcf.Studies;

namespace Hcf.Cli.Checking;

/// <summary>How this machine compares with the one that the time model was fitted on.</summary>
internal static class MachineSpeed
{
    private const int Rounds = 12;

    /// <summary>Real time over predicted time, for the fastest of a few rounds of the paper's macrocell.</summary>
    public static double Slowness()
    {
        Case reference = StudyLoader.Load("paper-macro", ["architectures=hcf"]).Cases[0];
        CentralRole centre = new(new Cell(reference.ToExperiment()));
        double fastest = double.PositiveInfinity;
        for (int round = 0; round < Rounds; round++)
        {
            long start = Stopwatch.GetTimestamp();
            int epochs = Experiment.Simulate(centre, 0, 4).Count();
            fastest = Math.Min(fastest, Stopwatch.GetElapsedTime(start).TotalSeconds / epochs);
        }

        return fastest / CaseCost.Of(reference).SecondsPerEpoch;
    }
}
