namespace Hcf.Benchmarks;

/// <summary>The coordinator and eight worker processes start at once, each with a worker for every core, beside busy loops.</summary>
internal sealed class SoakBenchmark : IBenchmark
{
    private const int Minutes = 10, Nodes = 8, LoopsPerCore = 4;

    public string Name => "soak";

    public string Question => "Whether any node is lost through ten minutes on a crowded machine, and how soon a killed one is replaced";

    public void Run()
    {
        using Scratch scratch = new();
        (string address, string certs, string folder) = (Loopback.FreeAddress(), scratch.PathOf("certs"), scratch.PathOf("run"));
        Measured.Hcf("certs", certs);
        LiveProcess[] loops =
        [
            .. Enumerable.Range(0, LoopsPerCore * Environment.ProcessorCount).Select(loop =>
                new LiveProcess(["taskset", "-c", $"{loop % Environment.ProcessorCount}", "sh", "-c", "while :; do :; done"])),
        ];
        using LiveProcess run = new(
            null, "run", "paper-macro", "--set", "architectures=hcf", "--epochs", "100000000", "--out", folder, "--listen", address,
            "--tls", certs);
        LiveProcess[] nodes =
            [.. Enumerable.Range(0, Nodes).Select(_ => new LiveProcess(null, "worker", "--join", address, "--tls", certs))];
        try
        {
            Watch(run, nodes);
            double killed = LiveProcess.Now;
            Console.WriteLine($"A killed worker's epochs were stored after {RecoveryBenchmark.Kill(nodes[0], folder) - killed:f1} s.");
        }
        finally
        {
            Array.ForEach([.. loops, .. nodes], process => process.Dispose());
        }
    }

    private static void Watch(LiveProcess run, LiveProcess[] nodes)
    {
        double start = LiveProcess.Now;
        Console.WriteLine($"All nodes had joined after {run.WaitFor(" joined from ", Nodes) - start:f0} s.");
        Console.WriteLine($"{"minute",6}{"silent",8}{"lost",6}{"ended",7}{"reissued",10}{"coordinator MB",16}{"worker MB",11}");
        for (int minute = 1; minute <= Minutes; minute++)
        {
            Thread.Sleep(TimeSpan.FromMinutes(1));
            int lost = run.Lines(" is lost").Length + nodes.Sum(node => node.Lines("Lost the coordinator").Length);
            Console.WriteLine(
                $"{minute,6}{run.Lines("does not answer").Length,8}{lost,6}{nodes.Append(run).Count(node => node.HasExited),7}"
                + $"{run.Lines("and reissued").Length,10}{run.MemoryMb,16:f0}{nodes[0].MemoryMb,11:f0}");
        }

        Console.WriteLine(run.Lines("Progress")[^1].Text);
    }
}
