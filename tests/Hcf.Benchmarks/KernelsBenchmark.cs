using System.Runtime.CompilerServices;
using Hcf.Fronthaul;
using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Benchmarks;

/// <summary>Counts each vector multiplication, fused or not, as one, on the 384-antenna array of the paper's macrocell.</summary>
internal sealed class KernelsBenchmark : IBenchmark
{
    private const int N = 384, PeakRounds = 100_000, Chains = 12;

    public string Name => "kernels";

    public string Question => "The hot kernels' share of the core's peak rate of fused multiply-adds";

    public void Run()
    {
        double peak = Chains * PeakRounds / Timing.Fastest(() => Peak(1e-9));
        Console.WriteLine($"peak: {2e-9 * Lanes.Count * peak:f0} GFLOPS");
        void Report(string name, double multiplications, Action kernel) =>
            Console.WriteLine($"{name,-40}{multiplications / Timing.Fastest(kernel) / peak,6:p0}");

        Simulator simulator = Timing.SimulatorOf("paper-macro", "architectures=cellular");
        simulator.Simulate(1);
        NetworkShape shape = simulator.Central.Context.Shape;
        SiteStatistics site = simulator.Central.Context.CentralStatistics(0)[0];
        ComplexTable r = new(shape.Arena, shape.Chunks, N), work = new(shape.Arena, 2, N);
        LaneTable sums = new(shape.Arena, 1, shape.PaddedUsers * Lanes.Count);
        ToeplitzFactors gamma = new(shape.Arena, 1, N, new(shape.Arena, 1, N));
        ErrorForms errors = new(shape);
        shape.Scattering.FirstColumn(1, 0.6, 0.8, r[0]);
        r[0].ScaleInto(1, gamma.Column(0, N));
        gamma.Factor(0, N, 1, r[0], work[0]);

        // Each of the four halvings saves a quarter.
        Report("Toeplitz product", 4.0 * N * N * Math.Pow(0.75, 4), () => site.Estimate(0, r[0], work[0]));
        Report("Levinson: factor and solve", 8.0 * N * N, () => gamma.Factored(0, N).Factor(r[0], work[1]));
        Report("Levinson: solve again", 6.0 * N * N, () => gamma.Factored(0, N).Solve(r[0], work[1]));
        Report("matrix product tile", 100 * 96.0 * shape.PaddedUsers, () =>
        {
            for (int repeat = 0; repeat < 100; repeat++)
            {
                CrossProducts.Add(r, r[0].Slice(48, 48), sums[0]);
            }
        });
        Report("estimation-error forms, tiles included", N * N / 4.0 * shape.Chunks * (18 + 2 * shape.PaddedUsers),
            () => errors.AddForms(site, r, new int[shape.Chunks], sums));
    }

    /// <summary>Enough independent chains to hide the latency of every multiplier.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static double Peak(double small)
    {
        Lanes x = small, a = 1, b = 2, c = 3, d = 4, e = 5, f = 6, g = 7, h = 8, i = 9, j = 10, k = 11, l = 12;
        for (int round = 0; round < PeakRounds; round++)
        {
            (a, b, c, d, e, f) = (a.Plus(a, x), b.Plus(b, x), c.Plus(c, x), d.Plus(d, x), e.Plus(e, x), f.Plus(f, x));
            (g, h, i, j, k, l) = (g.Plus(g, x), h.Plus(h, x), i.Plus(i, x), j.Plus(j, x), k.Plus(k, x), l.Plus(l, x));
        }

        return (a + b + c + d + e + f + g + h + i + j + k + l).Sum();
    }
}
