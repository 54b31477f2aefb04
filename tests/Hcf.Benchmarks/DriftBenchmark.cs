using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Benchmarks;

internal sealed class DriftBenchmark : IBenchmark
{
    private const int Epochs = 64;

    private static readonly string[] Drifts =
        ["channel.speed_kmh=30", "channel.speed_kmh=120", "radio.phase_error_deg=10", "radio.phase_error_deg=40"];

    public string Name => "drift";

    public string Question => "What moving users and phase errors cost in HCF of micro, against the same scheme without them";

    public void Run()
    {
        Console.WriteLine($"{"scheme",-36}{"30 km/h",10}{"120 km/h",10}{"10°",10}{"40°",10}{"forecast/measured",20}");
        foreach (Scheme scheme in Scheme.All.Where(each => each.Method != "mr-published" && (!each.IsSolved || each.Rule.SolvesWithDrift)))
        {
            string[] sets = ["architectures=hcf", $"schemes={scheme}", "channel.carrier_mhz=3500"];
            double still = Timing.SimulatorOf("micro", sets).SecondsPerEpoch(Epochs);
            double[] drifting =
            [
                .. Drifts.Take(scheme.Link == Link.Uplink ? 2 : 4)
                    .Select(drift => Timing.SimulatorOf("micro", [.. sets, drift]).SecondsPerEpoch(Epochs)),
            ];
            double forecast = CaseCost.Of(StudyLoader.Load("micro", [.. sets, Drifts[0]]).Cases[0]).SecondsPerEpoch;
            string ratios = string.Concat(drifting.Select(each => $"{each / still,10:f2}"));
            Console.WriteLine($"{scheme,-36}{ratios,-40}{forecast / drifting[0],20:f2}");
        }
    }
}
