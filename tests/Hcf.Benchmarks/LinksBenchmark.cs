using Hcf.Fronthaul;
using Hcf.Radio;

namespace Hcf.Benchmarks;

internal sealed class LinksBenchmark : IBenchmark
{
    public string Name => "links";

    public string Question => "What ideal links cost, how fast packets are simulated, and signal fidelity's memory";

    public void Run()
    {
        foreach (string cell in (string[])["micro", "macro"])
        {
            Simulator simulator = Timing.SimulatorOf($"paper-{cell}", "architectures=cf");
            double epoch = simulator.SecondsPerEpoch(64);
            Console.WriteLine($"ideal links, {cell} cf: {SecondsToCarry(simulator, 1000).Seconds / epoch:p1} of an epoch");
        }

        foreach (string topology in (string[])["star", "tree", "chain"])
        {
            foreach ((string name, string gbps, string loss) in new[] { ("ample", "100", "0"), ("lossy", "100", "0.01"),
                ("overloaded", "0.3", "0") })
            {
                Simulator simulator = Timing.SimulatorOf(
                    "paper-macro", "architectures=cf", $"fronthaul.topology={topology}", $"fronthaul.link_gbps={gbps}",
                        $"fronthaul.loss={loss}");
                simulator.Simulate(1);
                (double seconds, double hops) = SecondsToCarry(simulator, 1);
                Console.WriteLine($"{topology,-6}{name,-11}{hops,10:f0} hops an epoch,{hops / seconds / 1e6,5:f0} million a second");
            }
        }

        using Scratch scratch = new();
        foreach (int blocks in (int[])[1000, 10_000])
        {
            Measured run = Measured.Hcf(
                "run", "micro", "--epochs", "1", "--workers", "1", "--set", "architectures=hcf", "--set", "fidelity=signal",
                "--set", "fronthaul.bits=8", "--set", $"blocks={blocks}", "--out", scratch.PathOf($"{blocks}"));
            Console.WriteLine($"signal fidelity, {blocks} blocks: {run.WallSeconds:f1} s, {run.PeakMb:f0} MB");
        }
    }

    private static (double Seconds, double Hops) SecondsToCarry(Simulator simulator, int repeats)
    {
        (Transport links, Drop drop) = (simulator.LinksOf(Processing.Central), simulator.Central.Context.Select(0));
        void Carry()
        {
            links.Send(drop);
            links.MeasureLoad();
        }

        long before = links.Network.Hops;
        Carry();
        double hops = links.Network.Hops - before;
        return (Timing.Fastest(() => Enumerable.Range(0, repeats).ToList().ForEach(_ => Carry())) / repeats, hops);
    }
}
