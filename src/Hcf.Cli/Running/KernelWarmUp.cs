using Hcf.Fronthaul;
using Hcf.Radio;

namespace Hcf.Cli.Running;

/// <summary>Compiles the paper's kernels on a spare core while the command starts. It computes a tiny epoch and discards it.</summary>
internal static class KernelWarmUp
{
    public static void Begin() => Task.Run(() =>
    {
        Scenario tiny = new() { Antennas = 8, CentralAntennas = 4, Users = 2, PilotLength = 1 };
        return new Experiment(tiny, [.. Scheme.All.Where(scheme => scheme.Method == "mr")]) { Blocks = 1 }.Simulate(0, 1).Count();
    });
}
