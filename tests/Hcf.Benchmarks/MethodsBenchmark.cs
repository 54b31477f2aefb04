using System.Text.Json;

namespace Hcf.Benchmarks;

internal sealed class MethodsBenchmark : IBenchmark
{
    public string Name => "methods";

    public string Question => "The time of the methods beyond maximum ratio";

    public void Run()
    {
        using JsonDocument answers =
            JsonDocument.Parse(File.ReadAllText(Checkout.PathOf("tests", "vectors", "book-all-serve.expected.json")));
        string[] schemes = [.. answers.RootElement.EnumerateObject().SelectMany(answer => new[] { "--scheme", answer.Name })];
        Measured book = Measured.Hcf(["eval", Checkout.PathOf("tests", "vectors", "book-all-serve.json"), "--blocks", "12000", .. schemes]);
        Console.WriteLine($"hcf eval book-all-serve.json, {schemes.Length / 2} schemes, 12,000 blocks: {book.CpuSeconds:f2} s of CPU");

        foreach (string chosen in (string[])["uplink/p-mmse/full", "[uplink/p-mmse/full,downlink/p-mmse/fractional]"])
        {
            double seconds = Timing.SimulatorOf(
                "square", "architectures=cf", "network.clustering=user-centric", "radio.pilot_assignment=greedy", $"schemes={chosen}")
                    .SecondsPerEpoch(8);
            Console.WriteLine($"square, cf, clusters, 20 blocks, {chosen}: {1e3 * seconds:f1} ms an epoch");
        }
    }
}
