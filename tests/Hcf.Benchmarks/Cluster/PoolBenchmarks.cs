namespace Hcf.Benchmarks;

/// <summary>The CPU time of an owner is counted from the stored epochs, and not from the pool's own accounts.</summary>
/// <remarks>The two studies differ only in their blocks, so the pool's forecast of their time is far from the stand-ins' time.</remarks>
internal sealed class PoolSharesBenchmark : IBenchmark
{
    private const double BlockSeconds = 0.01;
    private const string Endless = "epochs=100000000";

    public string Name => "pool-shares";

    public string Question =>
        "The CPU shares of two owners whose epochs cost 1 and 100 (target: 45 to 55%), and a third's first result (5 s)";

    public void Run()
    {
        Console.WriteLine($"{"workers",8}{"cheap",8}{"dear",8}{"busy",8}{"first result, s",18}");
        foreach (int workers in (int[])[1, 3, 64])
        {
            using StandInPool pool = new(Math.Min(workers, 2), workers, BlockSeconds);
            string cheap = pool.Submit("cheap", Endless);
            Thread.Sleep(TimeSpan.FromSeconds(10));
            string dear = pool.Submit("dear", Endless, "blocks=100");
            double[] rates = pool.Rates([cheap, dear], seconds: 60);
            double[] busy = [rates[0] * BlockSeconds, rates[1] * 100 * BlockSeconds];
            Console.WriteLine(
                $"{workers,8}{busy[0] / busy.Sum(),8:p1}{busy[1] / busy.Sum(),8:p1}{busy.Sum() / workers,8:p0}"
                + $"{pool.FirstResult("new", asCommand: true),18:f1}");
        }
    }
}

/// <summary>As in <see cref="ScaleBenchmark"/>, only the 100 ms of each stored epoch count as busy time.</summary>
internal sealed class PoolScaleBenchmark : IBenchmark
{
    private const int Nodes = 32, Workers = 2000, Runs = 20;
    private const double EpochSeconds = 0.1;

    public string Name => "pool-scale";

    public string Question =>
        "How busy 2,000 stand-in workers stay under the runs of 20 owners (target: 90%), and a new owner's first result";

    public void Run()
    {
        using StandInPool pool = new(Nodes, Workers, EpochSeconds);
        string[] runs = [.. Enumerable.Range(0, Runs).Select(owner => pool.Submit($"owner {owner}", "epochs=100000000"))];
        Thread.Sleep(TimeSpan.FromSeconds(25));
        (double cpu, double start) = (pool.Process.CpuSeconds, LiveProcess.Now);
        double[] rates = pool.Rates(runs, seconds: 60);
        Console.WriteLine(
            $"The workers were {rates.Sum() * EpochSeconds / Workers:p1} busy, and the owners' shares were "
            + $"{rates.Min() / rates.Sum():p1} to {rates.Max() / rates.Sum():p1}. "
            + $"The pool used {(pool.Process.CpuSeconds - cpu) / (LiveProcess.Now - start):f2} cores and "
            + $"{pool.Process.MemoryMb:f0} MB, and reissued {pool.Process.Lines("\"LeaseReissued\"").Length} leases.");
        foreach (bool asCommand in (bool[])[false, true])
        {
            IEnumerable<string> times = Enumerable.Range(0, 3).Select(owner => $"{pool.FirstResult($"{asCommand} {owner}", asCommand):f1}");
            Console.WriteLine($"A new owner's first result, from {(asCommand ? "a new" : "this")} process: {string.Join(", ", times)} s.");
        }
    }
}

internal sealed class PoolMemoryBenchmark : IBenchmark
{
    private const int Runs = 400, AtOnce = 5, Step = 50;

    public string Name => "pool-memory";

    public string Question => "Whether a pool's memory, threads and open files stay flat over many short runs";

    public void Run()
    {
        using StandInPool pool = new(nodes: 2, workers: 16, blockSeconds: 0.001);
        Console.WriteLine($"{"runs",6}{"MB",6}{"threads",9}{"files",7}");
        for (int run = 1; run <= Runs; run++)
        {
            pool.Submit($"owner {run % AtOnce}", "epochs=200", $"seed={run}");
            if (run % AtOnce == 0)
            {
                pool.Process.WaitFor("leaves the queue", run);
            }

            if (run % Step == 0)
            {
                Thread.Sleep(TimeSpan.FromSeconds(3));
                Console.WriteLine($"{run,6}{pool.Process.MemoryMb,6:f0}{pool.Process.Threads,9}{pool.Process.OpenFiles,7}");
            }
        }

        Console.WriteLine($"{pool.Process.Lines("\"State\":\"finished\"").Length} runs finished.");
    }
}
