using System.Globalization;
using System.Text.Json.Nodes;

namespace Hcf.Benchmarks;

/// <summary>Each study runs in rounds, and with a first round so long that its cases come one after another.</summary>
internal sealed class RoundsBenchmark : IBenchmark
{
    private static readonly (string Name, string[] Study)[] Studies =
    [
        ("paper", ["paper"]),
        ("24 cases of 500 epochs", ["paper-macro", "--epochs", "500", .. Sets("sweep.network.users=[6, 8, 10, 12, 14, 16]")]),
        (
            "200 cases of 1,000 epochs",
            ["paper-micro", "--epochs", "1000", .. Sets("architectures=hcf", "sweep.area.radius_m={from=401,to=600,step=1}")]),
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
        Console.WriteLine($"{"",-28}{"in turn: CPU s",15}{"last case at",14}{"rounds: CPU s",15}{"last case at",14}{"speed",8}");
        foreach ((string name, string[] study) in Studies)
        {
            var turns = Enumerable.Range(0, Measured.Rounds).Select(_ => (InTurn: Time(study, "1d"), Rounds: Time(study, null))).ToList();
            ((double Cpu, double Last) inTurn, (double Cpu, double Last) rounds) =
                (turns.Min(turn => turn.InTurn), turns.Min(turn => turn.Rounds));
            Console.WriteLine(
                $"{name,-28}{inTurn.Cpu,15:f1}{inTurn.Last,14:p0}{rounds.Cpu,15:f1}{rounds.Last,14:p0}{inTurn.Cpu / rounds.Cpu,8:f3}");
        }
    }

    private static IEnumerable<string> Sets(params string[] sets) => sets.SelectMany(set => new[] { "--set", set });

    /// <summary>The CPU time, and the share of the run that had passed when its last case started.</summary>
    private static (double Cpu, double Last) Time(string[] study, string? firstRound)
    {
        using Scratch scratch = new();
        string[] config = firstRound is null ? [] : ["--config", scratch.Write("my.conf", $"hcf.leases.first-round = {firstRound}")];
        Measured run = Measured.Hcf(["run", .. study, "--out", scratch.PathOf("run"), "--log-format", "json", .. config]);
        ILookup<string, DateTime> times = run.Error.TrimEnd().Split('\n').Select(line => JsonNode.Parse(line)!)
            .ToLookup(logged => (string)logged["Event"]!, logged => DateTime.Parse((string)logged["@t"]!, CultureInfo.InvariantCulture));
        DateTime start = times["CaseStarted"].Min();
        return (run.CpuSeconds, (times["CaseStarted"].Max() - start) / (times["RunEnded"].Single() - start));
    }
}
