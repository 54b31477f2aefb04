namespace Hcf.Benchmarks;

/// <summary>The workers start cold and wait for the run. The coordinator shares their two cores, as in one process.</summary>
internal sealed class ClusterBenchmark : IBenchmark
{
    private const int Epochs = 20_000;
    private const int Cases = 4;
    private const int Rounds = 3;

    public string Name => "cluster";

    public string Question => "Throughput of two one-core worker processes under TLS, beside two workers in one process, on paper-macro";

    public void Run()
    {
        using Scratch scratch = new();
        Measured.Hcf("certs", scratch.PathOf("certs"));
        Console.WriteLine("Epochs a second, from the first worker's start to the last stored epoch:");
        Console.WriteLine($"{"one process",12}{"cluster",10}{"share",8}{"share with the joining",25}");
        for (int round = 0; round < Rounds; round++)
        {
            double alone = InOneProcess(scratch.PathOf($"alone-{round}"));
            (double working, double whole) = InCluster(scratch.PathOf($"cluster-{round}"), scratch.PathOf("certs"));
            Console.WriteLine($"{Cases * Epochs / alone,12:f0}{Cases * Epochs / working,10:f0}{alone / working,8:p0}{alone / whole,25:p0}");
        }
    }

    private static string[] Study(string folder) => ["run", "paper-macro", "--epochs", $"{Epochs}", "--out", folder];

    private static double InOneProcess(string folder)
    {
        using LiveProcess run = new(null, [.. Study(folder), "--workers", "2"]);
        return run.WaitFor("Stored ") - run.WaitFor("Running ");
    }

    private static (double Working, double Whole) InCluster(string folder, string certs)
    {
        string address = Loopback.FreeAddress();
        string[] worker = ["worker", "--join", address, "--workers", "1", "--tls", certs];
        using LiveProcess first = new(0, worker), second = new(1, worker);
        first.WaitFor("Waiting");
        second.WaitFor("Waiting");
        using LiveProcess run = new(null, [.. Study(folder), "--workers", "0", "--listen", address, "--tls", certs]);
        double end = run.WaitFor("Stored ");
        return (end - run.WaitFor(" joined from "), end - run.WaitFor("Running "));
    }
}
