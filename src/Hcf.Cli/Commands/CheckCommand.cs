using System.CommandLine;
using Hcf.Cli.Arguments;
using Hcf.Cli.Checking;
using Hcf.Cli.Terminal;
using Hcf.Cluster;
using Hcf.Radio;
using Hcf.Results;
using Hcf.Rules;
using Hcf.Studies;

namespace Hcf.Cli.Commands;

internal static class CheckCommand
{
    private const int MostRows = 40;
    private const int RowsAtEachEnd = 12;

    /// <summary>The time that a run needs in addition to its epochs.</summary>
    private const double StartSeconds = 1;

    /// <summary>Work before the first epoch is listed separately if it takes longer than this.</summary>
    private const double NotableSeconds = 2;

    public static Command Create()
    {
        Command command = new("check", "Validates a study, and prints its cases with their predicted time, memory and disk space.");
        StudyArguments study = new(command);
        Option<bool> all = new("--all") { Description = $"Lists every case, also when there are more than {MostRows}." };
        command.Add(all);
        command.SetAction(line =>
        {
            Preparation preparation = new(text => Console.Error.WriteLine($"Preparing: {text}"));
            Study valid = AskedColumns.Check(StudyLoader.LoadUnplaced(study.Source(line), study.Sets(line)));
            Study placed = SiteLayout.PlaceAll(valid, preparation);
            using RuleRunner rules = new();
            RuleTrial trial = new(placed, rules);
            Print(placed with { RuleWarnings = trial.Warnings }, preparation.CoreSeconds, line.GetValue(all), trial, rules);
        });
        return command;
    }

    private static void Print(Study study, double placingSeconds, bool all, RuleTrial trial, IRuleHost rules)
    {
        TextWriter output = Console.Out;
        double slowness = MachineSpeed.Slowness();
        CaseForecast[] forecasts =
            [.. study.Cases.Select((@case, index) => CaseForecast.Of(index, @case, study.Epochs, slowness, trial.SecondsOf(@case)))];
        string epochs = $"{(study.Precision is null ? "" : "at most ")}{Wording.Count(study.Epochs, "epoch")}";
        Paragraph.Write(output, "", $"{study.Name} is valid: {Wording.Count(forecasts.Length, "case")} of {epochs}, seed {study.Seed}.");
        Paragraph.Write(output, "Schemes: ", string.Join(", ", study.Cases[0].Schemes));
        FileReadings.Print(study, output);
        foreach (IGrouping<string, double> rule in trial.Seconds.GroupBy(each => each.Key.Rule, each => each.Value))
        {
            OwnRule own = study.Cases[0].FindRule(rule.Key)!;
            Paragraph.Write(
                output, "Rule: ", $"{own.Name} ({own.Function} in {own.File}) works on the first drop, in {Wording.Duration(rule.Sum())}.");
        }

        output.WriteLine();

        // For a long sweep, the table has the first and last cases, the slowest case and the largest case.
        CaseForecast largest = forecasts.MaxBy(each => each.MemoryBytes)!;
        CaseForecast slowest = forecasts.MaxBy(each => each.Seconds)!;
        CaseForecast[] shown = all || forecasts.Length <= MostRows
            ? forecasts
            : [.. forecasts[..RowsAtEachEnd].Union(forecasts[^RowsAtEachEnd..]).Union([largest, slowest]).OrderBy(each => each.Index)];
        CaseTable.Print(study.SweptKeys, shown, output);
        if (shown.Length < forecasts.Length)
        {
            int hidden = forecasts.Length - shown.Length;
            output.WriteLine($"{hidden} more cases are not shown, none of them slower or larger. --all lists them.");
        }

        output.WriteLine();
        PrintTotals(forecasts, largest, placingSeconds, output);
        if (forecasts.Length > 1 && DesignCosts.PredictSeconds(study.Cases, rules) is > NotableSeconds and double costing)
        {
            Paragraph.Write(
                output, "Plan    ", $"hcf plan first computes the designs' costs, in about {Wording.Duration(costing)} on one core");
        }

        Evidence[] evidence = Forecast.Of(study, rules);
        if (evidence.Count(each => Forecast.NeedsTrial(each.Case) && each.TrialEpochs is null) is > 0 and int untried)
        {
            Paragraph.Write(
                output, "Links   ", $"not checked for late or lost packets in {Wording.Count(untried, "case")}. The run will report any.");
        }

        Paragraph.Warn([.. InputWarnings.Of(study), .. ModelWarnings.Of(study.Cases), .. ResultWarnings.Of(evidence)]);
    }

    private static void PrintTotals(CaseForecast[] forecasts, CaseForecast largest, double placingSeconds, TextWriter output)
    {
        double seconds = placingSeconds + forecasts.Sum(each => each.Seconds);
        int workers = WorkerCount.Choose(null, largest.MemoryBytes, Environment.ProcessorCount, Limits.AvailableBytes);
        string onAllCores = workers > 1 ? $", {Wording.Duration(StartSeconds + seconds / workers)} with the {workers} workers here" : "";
        string placing =
            placingSeconds > NotableSeconds ? $". Placing the sites takes {Wording.Duration(placingSeconds)} of that core's time" : "";
        Paragraph.Write(output, "Time    ", $"about {Wording.Duration(StartSeconds + seconds)} on one core{onAllCores}{placing}");
        Paragraph.Write(
            output,
            "Memory  ",
            $"about {Wording.Bytes(CaseCost.ProcessBytes + largest.MemoryBytes)}, " +
            $"and {Wording.Bytes(largest.MemoryBytes)} for each further worker, of {Wording.Bytes(Limits.AvailableBytes)} here");
        Paragraph.Write(output, "Disk    ", $"about {Wording.Bytes(forecasts.Sum(each => each.DiskBytes))}");
    }
}
