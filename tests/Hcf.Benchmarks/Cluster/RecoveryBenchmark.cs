using Hcf.Results;

namespace Hcf.Benchmarks;

/// <summary>A killed worker leaves a gap in the stored epochs. The time runs until another worker's results have filled it.</summary>
internal sealed class RecoveryBenchmark : IBenchmark
{
    private const int Rounds = 5;

    public string Name => "recovery";

    public string Question => "Seconds from kill -9 of a worker until its epochs are computed elsewhere and stored";

    public void Run()
    {
        using Scratch scratch = new();
        (string address, string folder) = (Loopback.FreeAddress(), scratch.PathOf("run"));
        string[] worker = ["worker", "--join", address, "--workers", "1"];
        using LiveProcess run = new(
            null, "run", "paper-macro", "--set", "architectures=cellular", "--epochs", "100000000", "--out", folder, "--workers", "0",
            "--listen", address);
        using LiveProcess survivor = new(null, worker);
        survivor.WaitFor("Joined");
        Console.WriteLine($"{"leases out again",18}{"epochs stored",16}");
        for (int round = 1; round <= Rounds; round++)
        {
            using LiveProcess victim = new(null, worker);
            victim.WaitFor("Joined");
            Thread.Sleep(TimeSpan.FromSeconds(3));
            (double killed, double stored) = (LiveProcess.Now, Kill(victim, folder));
            Console.WriteLine($"{run.WaitFor("does not answer", round) - killed,18:f1}{stored - killed,16:f1}");
        }
    }

    /// <summary>Kills a worker of a run with one case, and returns the time by which its epochs are stored.</summary>
    public static double Kill(LiveProcess victim, string folder)
    {
        victim.Kill();
        Thread.Sleep(TimeSpan.FromSeconds(2));
        int beyondTheGap = Stored(folder).Ranges[^1].End;
        while (Stored(folder).Prefix < beyondTheGap)
        {
            Thread.Sleep(100);
        }

        return LiveProcess.Now;
    }

    private static EpochSet Stored(string folder)
    {
        using var reader = RunReader.Open(folder);
        return reader.Parts[0].Stored;
    }
}
