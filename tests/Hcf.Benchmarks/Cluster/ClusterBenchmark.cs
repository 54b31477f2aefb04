using System.Globalization;
using System.Text.RegularExpressions;

namespace Hcf.Benchmarks;

/// <summary>The workers start cold and wait for the run. The coordinator shares their two cores, as in one process.</summary>
/// <remarks>Three processes that compile their code and join cost a fixed time, so the rate is taken after the first epochs.</remarks>
internal sealed class ClusterBenchmark : IBenchmark
{
    private const int Epochs = 30_000;
    private const int AllEpochs = 4 * Epochs;
    private const int WarmUpEpochs = Epochs / 2;
    private const int Rounds = 2;

    public string Name => "cluster";

    public string Question => "Throughput of two one-core worker processes under TLS, beside two workers in one process, on paper-macro";

    public void Run()
    {
        using Scratch scratch = new();
        Measured.Hcf("certs", scratch.PathOf("certs"));
        Console.WriteLine($"Epochs a second after the first {WarmUpEpochs}, and the seconds of all {AllEpochs} with the joining:");
        Console.WriteLine($"{"one process",12}{"cluster",10}{"share",8}{"one process",16}{"cluster",10}{"share",8}");
        for (int round = 0; round < Rounds; round++)
        {
            (double Rate, double Seconds) alone = Time(scratch.PathOf($"alone-{round}"), "--workers", "2");
            (double Rate, double Seconds) cluster = InCluster(scratch.PathOf($"cluster-{round}"), scratch.PathOf("certs"));
            Console.WriteLine(
                $"{alone.Rate,12:f0}{cluster.Rate,10:f0}{cluster.Rate / alone.Rate,8:p0}"
                + $"{alone.Seconds,16:f1}{cluster.Seconds,10:f1}{alone.Seconds / cluster.Seconds,8:p0}");
        }
    }

    private static (double Rate, double Seconds) InCluster(string folder, string certs)
    {
        string address = Loopback.FreeAddress();
        string[] worker = ["worker", "--join", address, "--workers", "1", "--tls", certs];
        using LiveProcess first = new(0, worker), second = new(1, worker);
        first.WaitFor("Waiting");
        second.WaitFor("Waiting");
        return Time(folder, "--workers", "0", "--listen", address, "--tls", certs);
    }

    private static (double Rate, double Seconds) Time(string folder, params string[] hosting)
    {
        using LiveProcess run = new(null, ["run", "paper-macro", "--epochs", $"{Epochs}", "--out", folder, .. hosting]);
        (double start, double end) = (run.WaitFor("Running "), run.WaitFor("Stored "));

        // The cases differ in cost, so both runs must be timed from the same epoch, which lies between two reports.
        (double Time, double Stored)[] marks =
        [
            (start, 0),
            .. run.Lines("Progress: ").Select(
                line => (line.Time, double.Parse(Regex.Match(line.Text, @"\d+(?= of )").Value, CultureInfo.InvariantCulture))),
            (end, AllEpochs),
        ];
        int after = Array.FindIndex(marks, mark => mark.Stored >= WarmUpEpochs);
        double share = (WarmUpEpochs - marks[after - 1].Stored) / (marks[after].Stored - marks[after - 1].Stored);
        return ((AllEpochs - WarmUpEpochs) / (end - double.Lerp(marks[after - 1].Time, marks[after].Time, share)), end - start);
    }
}
