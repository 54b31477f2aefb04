using System.CommandLine;
using System.Globalization;
using Hcf.Cli.Checking;
using Hcf.Cli.Terminal;
using Hcf.Cluster;
using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cli.Commands;

/// <summary><c>hcf check</c>.</summary>
internal static class CheckCommand
{
    private const int MostRows = 40;
    private const int RowsAtEachEnd = 12;

    /// <summary>What a run takes besides its epochs.</summary>
    private const double StartSeconds = 1;

    public static Command Create()
    {
        Command command = new("check", "Validates a study, and prints its cases with what they will need.");
        StudyArguments study = new(command);
        Option<bool> all = new("--all") { Description = $"Lists every case, also when there are more than {MostRows}." };
        command.Add(all);
        command.SetAction(line => Print(StudyLoader.Load(study.Source(line), study.Sets(line)), line.GetValue(all), Console.Out));
        return command;
    }

    private static void Print(Study study, bool all, TextWriter output)
    {
        double slowness = MachineSpeed.Slowness();
        Needs[] needs = [.. study.Cases.Select((@case, index) => Needs.Of(index, @case, study.Epochs, slowness))];
        output.WriteLine(
            $"{Wording.Printable(study.Name)} is valid: {Wording.Count(needs.Length, "case")} of " +
            $"{(study.Precision is null ? "" : "at most ")}{Wording.Count(study.Epochs, "epoch")}, seed {study.Seed}.");
        output.WriteLine($"Schemes: {string.Join(", ", study.Cases[0].Schemes)}");
        output.WriteLine();

        // A long sweep shows its two ends, and the cases that take the most time and memory.
        Needs largest = needs.MaxBy(need => need.MemoryBytes)!;
        Needs slowest = needs.MaxBy(need => need.Seconds)!;
        Needs[] shown = all || needs.Length <= MostRows
            ? needs
            : [.. needs[..RowsAtEachEnd].Union(needs[^RowsAtEachEnd..]).Union([largest, slowest]).OrderBy(need => need.Index)];
        PrintTable(study.SweptKeys, shown, output);
        if (shown.Length < needs.Length)
        {
            output.WriteLine($"{needs.Length - shown.Length} more cases are not shown, none of them slower or larger. --all lists them.");
        }

        double seconds = needs.Sum(need => need.Seconds);
        int workers = WorkerCount.Choose(null, largest.MemoryBytes, Environment.ProcessorCount, CaseCost.AvailableBytes);
        output.WriteLine();
        string onAllCores = workers > 1 ? $", {Duration(StartSeconds + seconds / workers)} with the {workers} workers here" : "";
        output.WriteLine($"Time    about {Duration(StartSeconds + seconds)} on one core{onAllCores}");
        output.WriteLine(
            $"Memory  about {Wording.Bytes(CaseCost.ProcessBytes + largest.MemoryBytes)} with one worker, " +
            $"and {Wording.Bytes(largest.MemoryBytes)} for each further one, of {Wording.Bytes(CaseCost.AvailableBytes)} here");
        output.WriteLine($"Disk    about {Wording.Bytes(needs.Sum(need => need.DiskBytes))}");
    }

    private static void PrintTable(IReadOnlyList<string> sweptKeys, Needs[] shown, TextWriter output)
    {
        string[] header = ["case", "architecture", .. sweptKeys, "sites", "antennas", "users", "time", "memory", "disk"];
        TextTable rows = new(header, textColumns: 2);
        int next = 0;
        foreach ((int index, Case @case, double seconds, double memory, double disk) in shown)
        {
            if (index != next)
            {
                rows.Add([.. header.Select((_, column) => column == 0 ? "..." : "")]);
            }

            next = index + 1;
            Scenario scenario = @case.Scenario;
            rows.Add(
            [
                $"{index}", @case.Architecture, .. sweptKeys.Select(key => Wording.Printable(@case.Swept[key])),
                $"{scenario.EdgeSites + (scenario.HasCentralSite ? 1 : 0)}",
                $"{scenario.GivenSites?.Sum(site => site.Antennas) ?? scenario.Antennas}", $"{scenario.Users}",
                Duration(seconds), Wording.Bytes(memory), Wording.Bytes(disk),
            ]);
        }

        rows.WriteTo(output);
    }

    private static string Duration(double seconds)
    {
        (double amount, string unit) = seconds switch
        {
            < 1 => (Math.Max(seconds * 1000, 0.1), "ms"),
            < 120 => (seconds, "s"),
            < 2 * 3600 => (seconds / 60, "min"),
            < 48 * 3600 => (seconds / 3600, "h"),
            _ => (seconds / 86_400, "days"),
        };
        return $"{amount.ToString(amount < 10 ? "0.#" : "0", CultureInfo.InvariantCulture)} {unit}";
    }

    private sealed record Needs(int Index, Case Case, double Seconds, double MemoryBytes, double DiskBytes)
    {
        public static Needs Of(int index, Case @case, double epochs, double slowness)
        {
            CaseCost cost = CaseCost.Of(@case);
            double diskBytes = epochs * sizeof(double) * new EpochLayout(@case).Width;
            return new Needs(index, @case, epochs * cost.SecondsPerEpoch * slowness, cost.WorkerBytes, diskBytes);
        }
    }
}
