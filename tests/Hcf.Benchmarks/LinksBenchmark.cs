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
            CentralRole centre = Timing.CentreOf($"paper-{cell}", "architectures=cf");
            double epoch = centre.SecondsPerEpoch(64);
            Console.WriteLine($"ideal links, {cell} cf: {SecondsToCarry(centre, 1000).Seconds / epoch:p1} of an epoch");
        }

        foreach (string topology in (string[])["star", "tree", "chain"])
        {
            foreach ((string name, string gbps, string loss) in new[] { ("ample", "100", "0"), ("lossy", "100", "0.01"),
                ("overloaded", "0.3", "0") })
            {
                CentralRole centre = Timing.CentreOf(
                    "paper-macro", "architectures=cf", $"fronthaul.topology={topology}", $"fronthaul.link_gbps={gbps}",
                        $"fronthaul.loss={loss}");
                centre.Simulate(1);
                (double seconds, double hops) = SecondsToCarry(centre, 1);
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

    private static (double Seconds, double Hops) SecondsToCarry(CentralRole centre, int repeats)
    {
        (Transport links, Drop drop) = (centre.Transports[Processing.Central], centre.Cell.DropOf(0));
        long before = links.Network.Hops;
        links.Carry(drop);
        double hops = links.Network.Hops - before;
        return (Timing.Fastest(() => Enumerable.Range(0, repeats).ToList().ForEach(_ => links.Carry(drop))) / repeats, hops);
    }
}
