using System.Diagnostics;

namespace Hcf.Benchmarks;

internal sealed class GrowthBenchmark : IBenchmark
{
    private static readonly string Forty = $"[{string.Join(',', Enumerable.Range(0, 40).Select(i => 100 + 25 * i))}]";
    private static readonly string TwentyFive = $"[{string.Join(',', Enumerable.Range(1, 25))}]";

    private static readonly (string Name, string Study, int Cases, int Epochs, string[] Sets)[] Runs =
    [
        ("384 antennas, one array", "paper-macro", 1, 3000, ["architectures=cellular"]),
        ("3,840 antennas, one array", "paper-macro", 1, 30, ["architectures=cellular", "network.antennas=3840"]),
        ("96 APs", "paper-macro", 1, 15_000, ["architectures=cf"]),
        ("960 APs", "paper-macro", 1, 1500, ["architectures=cf", "network.antennas=3840"]),
        ("160 users, 96 APs", "paper-macro", 1, 200, ["architectures=cf", "network.users=160"]),
        ("100,000 epochs", "paper-micro", 1, 100_000, ["architectures=hcf"]),
        ("a million epochs", "paper-micro", 1, 1_000_000, ["architectures=hcf"]),
        ("1,000 cases", "paper-micro", 1000, 200,
            ["architectures=hcf", $"sweep.area.radius_m={Forty}", $"sweep.channel.angular_spread_deg={TwentyFive}"]),
        ("6 cases of 400 users", "square", 6, 3,
            [
                "architectures=cf", "schemes=uplink/p-mmse/full", "network.clustering=user-centric", "network.antennas=4000",
                "sweep.network.users={from=400,to=405,step=1}",
            ]),
    ];

    public string Name => "growth";

    public string Question => "Time and memory at ten times the usual size, beside what hcf check predicts";

    public void Run()
    {
        using Scratch scratch = new();
        Console.WriteLine($"{"one worker",-27}{"ms/epoch",10}{"s",7}{"predicted",10}{"MB",6}{"predicted",10}{"resume s",10}");
        foreach ((string name, string study, int cases, int epochs, string[] sets) in Runs)
        {
            string[] arguments = [study, "--epochs", $"{epochs}", .. sets.SelectMany(set => new[] { "--set", set })];
            Forecast forecast = Forecast.Of(arguments);
            string[] command =
                ["run", .. arguments, "--workers", "1", "--out", scratch.PathOf($"{name.GetHashCode(StringComparison.Ordinal)}")];
            (Measured run, Measured again) = (Measured.Hcf(command), Measured.Hcf(command));
            Console.WriteLine(
                $"{name,-27}{1e3 * (run.WallSeconds - again.WallSeconds) / epochs / cases,10:g3}{run.WallSeconds,7:f1}" +
                $"{forecast.Seconds,10:f1}{run.PeakMb,6:f0}{forecast.Mb,10:f0}{again.WallSeconds,10:f1}");
        }

        ProcessStartInfo capped = new(
            "dotnet", [Measured.HcfPath, "run", "paper-macro", "--set", "network.users=1024", "--set", "radio.pilot_length=64", "--out",
                scratch.PathOf("capped")]);
        capped.Environment["DOTNET_GCHeapHardLimit"] = "10000000";
        Measured refusal = Measured.Of(capped);
        Console.WriteLine($"under a 268 MB cap, exit code {refusal.ExitCode} after {refusal.WallSeconds:f2} s: {refusal.Error.Trim()}");
    }
}
