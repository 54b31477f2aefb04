namespace Hcf.Benchmarks;

internal sealed class ClustersBenchmark : IBenchmark
{
    private static readonly (string Name, string[] Study, int Epochs)[] Cases =
    [
        ("uplink/mmse/full", StandardExample.With("uplink/mmse/full", "blocks=100"), 240),
        ("downlink/local-mmse/equal", StandardExample.With("downlink/local-mmse/equal", "blocks=100"), 480),
        ("400 users, p-mmse", StandardExample.Grown("uplink/p-mmse/full", 10), 10),
        ("400 users, max-min", StandardExample.Grown("downlink/mr/max-min", 10), 20),
        ("1,000 users, p-mmse", StandardExample.Grown("uplink/p-mmse/full", 25), 2),
        ("1,000 users, max-min", StandardExample.Grown("downlink/mr/max-min", 25), 2),
        ("examples/signal.toml", [Checkout.PathOf("examples", "signal.toml")], 4),
        ("paper", ["paper"], 2000),
    ];

    public string Name => "clusters";

    public string Question => "CPU time per epoch of clustered and large networks, beside what hcf check predicts";

    public void Run()
    {
        double start = StartSeconds();
        Console.WriteLine($"Start-up, which is subtracted: {start:f2} s");
        Console.WriteLine($"{"one worker",-27}{"ms",9}{"MB",6}{"check ms",10}{"MB",6}");
        foreach ((string name, string[] study, int epochs) in Cases)
        {
            Measured[] rounds = [.. Enumerable.Range(0, Measured.Rounds).Select(_ => Measured.Run(study, epochs))];
            double ms = 1e3 * (rounds.Min(round => round.CpuSeconds) - start) / epochs;
            Forecast forecast = Forecast.Of([.. study, "--epochs", $"{epochs}"]);
            Console.WriteLine(
                $"{name,-27}{ms,9:f1}{rounds.Max(round => round.PeakMb),6:f0}" +
                $"{1e3 * (forecast.Seconds - 1) / epochs,10:f1}{forecast.Mb,6:f0}");
        }
    }

    /// <summary>A run whose one epoch takes no time.</summary>
    private static double StartSeconds() =>
        Enumerable.Range(0, Measured.Rounds).Min(_ => Measured.Run(["paper-micro", "--set", "architectures=cf"], 1).CpuSeconds);
}
