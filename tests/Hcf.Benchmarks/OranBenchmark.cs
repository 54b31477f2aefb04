using Hcf.Studies;

namespace Hcf.Benchmarks;

internal sealed class OranBenchmark : IBenchmark
{
    private static readonly string[] Tree = ["architectures=hcf", "fronthaul.topology=tree"];

    private static readonly string[][] Links =
    [
        ["fronthaul.link_gbps=400"], ["fronthaul.link_gbps=200"], ["fronthaul.link_gbps=130"],
        ["fronthaul.link_gbps=400", "fronthaul.unavailability=0.01"],
        ["fronthaul.link_gbps=50"],
        ["fronthaul.link_gbps=400", "fronthaul.loss=0.001"],
        ["fronthaul.link_gbps=400", "fronthaul.background=0.3"],
    ];

    public string Name => "oran";

    public string Question => "What the packets of the preset oran cost on a tree, beside ideal links, and whether its memory grows";

    public void Run()
    {
        string[] cheapest = ["schemes=downlink/mr/equal"];
        Console.WriteLine($"{"time against ideal links",-36}{"default schemes",18}{"downlink/mr/equal",20}{"forecast/measured",20}");
        (double ideal, double idealCheapest) = (SecondsPerEpoch([], 64), SecondsPerEpoch(cheapest, 64));
        foreach (string[] links in Links)
        {
            int epochs = Array.IndexOf(Links, links) < 4 ? 64 : 4;
            double seconds = SecondsPerEpoch(links, epochs);
            double forecast = CaseCost.Of(StudyLoader.Load("oran", [.. Tree, .. links]).Cases[0]).SecondsPerEpoch;
            Console.WriteLine(
                $"{string.Join(' ', links).Replace("fronthaul.", "", StringComparison.Ordinal),-36}{seconds / ideal,18:f2}" +
                $"{SecondsPerEpoch([.. links, .. cheapest], epochs) / idealCheapest,20:f2}{forecast / seconds,20:f2}");
        }

        foreach (int epochs in (int[])[2000, 20_000])
        {
            Measured run = Measured.Run(["oran", .. Tree.Concat(Links[1]).SelectMany(set => new[] { "--set", set })], epochs);
            Console.WriteLine($"{epochs} epochs at 200 Gb/s: {run.PeakMb:f0} MB");
        }
    }

    private static double SecondsPerEpoch(string[] sets, int epochs) =>
        Timing.SimulatorOf("oran", [.. Tree, .. sets]).SecondsPerEpoch(epochs);
}
