using System.Globalization;
using System.Text.Json.Nodes;

namespace Hcf.Benchmarks;

/// <summary>Each study runs in rounds, and with a first round so long that its cases come one after another.</summary>
/// <remarks>The speed is the median ratio of the whole command's time on all cores, over pairs whose order alternates.</remarks>
internal sealed class RoundsBenchmark : IBenchmark
{
    private const int Pairs = 5;

    private static readonly (string Name, string[] Study)[] Studies =
    [
        ("paper", ["paper"]),
        ("24 cases of 500 epochs", ["paper-macro", "--epochs", "500", .. Sets("sweep.network.users=[6, 8, 10, 12, 14, 16]")]),
        (
            "100 cases of 1,000 epochs",
            ["paper-micro", "--epochs", "1000", .. Sets("architectures=hcf", "sweep.area.radius_m={from=401,to=500,step=1}")]),
        (
            "4 large cases of 10 epochs",
            [
                "square", "--epochs", "10",
                .. Sets("architectures=cf", "schemes=uplink/p-mmse/full", "network.clustering=user-centric", "network.antennas=2000"),
                .. Sets("sweep.network.users={from=200,to=203,step=1}"),
            ]),
    ];

    public string Name => "rounds";

    public string Question => "What it costs to give every case an early result, and how early that is";

    public void Run()
    {
        Console.WriteLine($"{"",-28}{"last case starts at: in turn",30}{"in rounds",11}{"speed",8}  its range");
        foreach ((string name, string[] study) in Studies)
        {
            List<((double Seconds, double Last) InTurn, (double Seconds, double Last) Rounds)> pairs = [];
            while (pairs.Count < Pairs)
            {
                bool roundsFirst = pairs.Count % 2 == 1;
                var (first, second) = (Time(study, roundsFirst), Time(study, !roundsFirst));
                pairs.Add(roundsFirst ? (second, first) : (first, second));
            }

            double[] speeds = [.. pairs.Select(pair => pair.InTurn.Seconds / pair.Rounds.Seconds).Order()];
            Console.WriteLine(
                $"{name,-28}{pairs.Average(pair => pair.InTurn.Last),30:p0}{pairs.Average(pair => pair.Rounds.Last),11:p0}"
                + $"{speeds[Pairs / 2],8:f3}  {speeds[0]:f2} to {speeds[^1]:f2}");
        }
    }

    private static IEnumerable<string> Sets(params string[] sets) => sets.SelectMany(set => new[] { "--set", set });

    /// <summary>The time, and the share of the run that had passed when its last case started.</summary>
    private static (double Seconds, double Last) Time(string[] study, bool inRounds)
    {
        using Scratch scratch = new();
        string[] config = inRounds ? [] : ["--config", scratch.Write("my.conf", "hcf.leases.first-round = 1d")];
        Measured run = Measured.Hcf(["run", .. study, "--out", scratch.PathOf("run"), "--log-format", "json", .. config]);
        ILookup<string, DateTime> times = run.Error.TrimEnd().Split('\n').Select(line => JsonNode.Parse(line)!)
            .ToLookup(logged => (string)logged["Event"]!, logged => DateTime.Parse((string)logged["@t"]!, CultureInfo.InvariantCulture));
        DateTime start = times["CaseStarted"].Min();
        return (run.WallSeconds, (times["CaseStarted"].Max() - start) / (times["RunEnded"].Single() - start));
    }
}
