using Hcf.Cluster;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Benchmarks;

/// <summary>
/// The CPU time of the whole process of <c>hcf run</c>, with TLS, the store and the running CDFs, while stand-ins feed it from another.
/// A lease's cost is from leases of one small epoch, and includes the heartbeats. A byte's is from workers that take no time.
/// </summary>
internal sealed class CoordinatorBenchmark : IBenchmark
{
    private static readonly string[] Small = ["--set", "schemes=uplink/mr/full", "--set", "network.users=2"];
    private static readonly LeasePolicy Policy = LeasePolicy.From(new NodeSettings().For(NodeRole.Coordinator));

    public string Name => "coordinator";

    public string Question => "What a lease and a byte cost the coordinator, and how many cores one core of it feeds";

    public void Run()
    {
        double lease = 0;
        Console.WriteLine($"{"workers",8}{"leases/s",10}{"µs a lease",12}");
        foreach (int workers in (int[])[20, 200, 2000])
        {
            Progress gain = Feed(workers, (double)workers / Policy.MostPerSecond, "hcf.leases.duration = 1ms", Small, warmUp: 4);
            Console.WriteLine($"{workers,8}{gain.Leases / gain.Seconds,10:f0}{1e6 * gain.CpuSeconds / gain.Leases,12:f0}");
            lease = Math.Max(lease, gain.CpuSeconds / gain.Leases);
        }

        Progress flood = Feed(8, epochSeconds: 0, "hcf.leases.attempts = 3", [], warmUp: 1);
        double bytes = flood.Epochs * BytesOf(StudyLoader.Load("paper-micro", ["architectures=hcf"]));
        double perByte = (flood.CpuSeconds - (flood.Leases * lease)) / bytes;
        Console.WriteLine(
            $"A byte takes {1e9 * perByte:f2} ns. That run stored {bytes / flood.Seconds / 1e6:f0} MB/s "
            + $"with {flood.CpuSeconds / flood.Seconds:f2} cores.");

        Console.WriteLine($"\n{"study",-8}{"ms an epoch",13}{"bytes",8}{"cores fed",11}{"MB/s",7}");
        foreach ((string name, int epochs) in ((string, int)[])[("paper", 1500), ("micro", 3000), ("square", 50)])
        {
            Study study = StudyLoader.Load(name, []);
            double Cpu(int count) => Measured.Run([name], count).CpuSeconds;
            double seconds = (Cpu(epochs) - Cpu(1)) / ((epochs - 1) * study.Cases.Count);
            double flow = BytesOf(study) / seconds;
            double Load(int cores) => (cores * flow * perByte) + (lease * Math.Max(
                Math.Min(cores / Math.Max(seconds, Policy.LeaseSeconds), Policy.MostPerSecond), cores * flow / Policy.LeaseBytes));
            int fed = Enumerable.Range(1, 1_000_000).TakeWhile(cores => Load(cores) <= 1).Count();
            Console.WriteLine($"{name,-8}{1e3 * seconds,13:f3}{BytesOf(study),8:f0}{fed,11}{fed * flow / 1e6,7:f0}");
        }
    }

    private static double BytesOf(Study study) => study.Cases.Average(@case => sizeof(double) * new EpochLayout(@case).Width);

    /// <param name="warmUp">The Progress events that pass first, while the runtime optimises its code.</param>
    private static Progress Feed(int workers, double epochSeconds, string settings, string[] sets, int warmUp)
    {
        using Scratch scratch = new();
        (string address, string certs) = (Loopback.FreeAddress(), scratch.PathOf("certs"));
        Measured.Hcf("certs", certs);
        using LiveProcess first = StandIn.Start(address, certs, workers / 2, epochSeconds);
        using LiveProcess second = StandIn.Start(address, certs, workers / 2, epochSeconds);
        using LiveProcess run = new(
            null,
            [
                "run", "paper-micro", "--set", "architectures=hcf", .. sets, "--epochs", "100000000", "--out", scratch.PathOf("run"),
                "--workers", "0", "--listen", address, "--tls", certs, "--log-format", "json",
                "--config", scratch.Write("my.conf", settings),
            ]);
        run.WaitFor("\"NodeJoined\"", times: 2);
        run.Gain(warmUp);
        return run.Gain(2);
    }
}
