using Hcf.Results;

namespace Hcf.Benchmarks;

/// <summary>
/// The real <c>hcf run</c> under TLS, and a process for each node. A worker is busy for 100 ms for each epoch that is stored, so all else
/// counts against it: waiting for a lease, an epoch that is computed twice, and the time that 33 processes take from each other.
/// </summary>
internal sealed class ScaleBenchmark : IBenchmark
{
    private const int Nodes = 32, Workers = 2000, Epochs = 750_000;
    private const double EpochSeconds = 0.1;

    public string Name => "scale";

    public string Question => "How busy 2,000 stand-in workers on 32 nodes are kept, and what is stored when 8 die at once (target: 90%)";

    public void Run()
    {
        using Scratch scratch = new();
        (string address, string certs, string folder) = (Loopback.FreeAddress(), scratch.PathOf("certs"), scratch.PathOf("run"));
        Measured.Hcf("certs", certs);
        LiveProcess[] nodes =
            [.. Enumerable.Range(0, Nodes).Select(node => StandIn.Start(address, certs, (Workers / Nodes) + (node % 2), EpochSeconds))];
        try
        {
            Array.ForEach(nodes, node => node.WaitFor("Waiting"));
            using LiveProcess run = new(
                null, "run", "paper-micro", "--epochs", $"{Epochs}", "--out", folder, "--workers", "0", "--listen", address, "--tls", certs,
                "--log-format", "json");
            Watch(run, nodes);
        }
        finally
        {
            Array.ForEach(nodes, node => node.Dispose());
        }

        Check(folder);
    }

    private static void Watch(LiveProcess run, LiveProcess[] nodes)
    {
        int Events(string name) => run.Lines($"\"Event\":\"{name}\"").Length;
        double start = run.WaitFor("\"Listening\"");
        Console.WriteLine($"All nodes had joined after {run.WaitFor("\"NodeJoined\"", Nodes) - start:f0} s.");
        run.Gain(5);
        Console.WriteLine($"{"",-20}{"workers",8}{"seconds",9}{"busy",8}{"leases/s",10}{"coordinator: cores",20}{"MB",6}");
        Print("all nodes", Workers, run.Gain(12), run);
        (int silences, int losses, int reissued) = (Events("NodeSilent"), Events("NodeLost"), Events("LeaseReissued"));

        double killed = LiveProcess.Now;
        Array.ForEach(nodes[..(Nodes / 4)], node => node.Kill());
        double silent = run.WaitFor("\"NodeSilent\"", silences + (Nodes / 4));
        Print("after the deaths", Workers * 3 / 4, run.Gain(6), run);

        double end = run.WaitFor("\"RunEnded\"");
        double offered = (Workers * (killed - start)) + (0.75 * Workers * (end - killed));
        Console.WriteLine($"With the joining and the last leases: {end - start:f0} s, {4 * Epochs * EpochSeconds / offered:p0} busy.");
        Console.WriteLine($"Before the deaths: {silences} nodes silent, {losses} lost, and {reissued} leases reissued.");
        Console.WriteLine(
            $"The dead nodes' leases were out again after {silent - killed:f1} s. "
            + $"In all: {Events("NodeLost")} nodes lost, and {Events("LeaseReissued")} leases reissued.");
    }

    private static void Print(string stage, int workers, Progress gain, LiveProcess run) => Console.WriteLine(
        $"{stage,-20}{workers,8}{gain.Seconds,9:f0}{gain.Epochs * EpochSeconds / (workers * gain.Seconds),8:p1}"
        + $"{gain.Leases / gain.Seconds,10:f0}{gain.CpuSeconds / gain.Seconds,20:f2}{run.MemoryMb,6:f0}");

    /// <summary>A store whose ranges overlap does not open.</summary>
    private static void Check(string folder)
    {
        using var store = RunReader.Open(folder);
        foreach (StoredPart part in store.Parts)
        {
            int next = 0;
            store.Scan(part, EpochRange.All, (epoch, row) => next = epoch == next && row.SequenceEqual(StandIn.RowOf(epoch, row.Length))
                ? next + 1
                : throw new InvalidOperationException($"Epoch {next} of case {part.Number} is missing or wrong."), default);
            _ = next == Epochs ? next : throw new InvalidOperationException($"Case {part.Number} has {next} epochs.");
        }

        Console.WriteLine($"Each of the {store.Parts.Count * Epochs} epochs is stored once, with its own row.");
    }
}
