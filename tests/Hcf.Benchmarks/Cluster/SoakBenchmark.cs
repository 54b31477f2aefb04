namespace Hcf.Benchmarks;

/// <summary>The coordinator runs a worker on every core, and two worker processes compete with those.</summary>
internal sealed class SoakBenchmark : IBenchmark
{
    private const int Minutes = 10;

    public string Name => "soak";

    public string Question => "Whether any node is lost through ten minutes with every core busy";

    public void Run()
    {
        using Scratch scratch = new();
        (string address, string certs) = (Loopback.FreeAddress(), scratch.PathOf("certs"));
        Measured.Hcf("certs", certs);
        string[] worker = ["worker", "--join", address, "--workers", "1", "--tls", certs];
        using LiveProcess first = new(null, worker), second = new(null, worker);
        using LiveProcess run = new(
            null, "run", "paper-macro", "--epochs", "100000000", "--out", scratch.PathOf("run"), "--listen", address, "--tls", certs);
        LiveProcess[] all = [run, first, second];
        run.WaitFor(" joined from ", times: 2);

        Console.WriteLine($"{"minute",6}{"silent",8}{"lost",6}{"ended",7}{"reissued",10}{"coordinator MB",16}{"worker MB",11}");
        for (int minute = 1; minute <= Minutes; minute++)
        {
            Thread.Sleep(TimeSpan.FromMinutes(1));
            int lost = run.Lines(" is lost").Length + all.Sum(node => node.Lines("Lost the coordinator").Length);
            Console.WriteLine(
                $"{minute,6}{run.Lines("does not answer").Length,8}{lost,6}{all.Count(node => node.HasExited),7}"
                + $"{run.Lines("goes out again").Length,10}{run.MemoryMb,16:f0}{first.MemoryMb,11:f0}");
        }

        Console.WriteLine(run.Lines("Progress")[^1].Text);
    }
}
