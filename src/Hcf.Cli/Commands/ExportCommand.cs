using System.CommandLine;
using System.Diagnostics;
using Hcf.Cli.Arguments;
using Hcf.Cli.Terminal;
using Hcf.Radio;
using Hcf.Results;
using Hcf.Rules;
using Hcf.Studies;

namespace Hcf.Cli.Commands;

internal static class ExportCommand
{
    private static readonly Dictionary<string, Writer> Writers = new(StringComparer.OrdinalIgnoreCase)
    {
        [".csv"] = SampleCsv.WriteSe,
        [".parquet"] = SampleParquet.Write,
        [".mat"] = SampleMat.Write,
    };

    private static readonly string[] DropFormats = [".npz", ".mat"];

    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(1);

    private delegate void Writer(RunReader run, string path, bool places, CancellationToken cancel);

    public static Command Create()
    {
        Argument<string> folder = RunArguments.Folder();
        Option<string> to = new("--to")
        {
            Description = $"The file to write: {Wording.Either(Writers.Keys)}. With --drops: {Wording.Either(DropFormats)}.",
            HelpName = "FILE",
            Required = true,
        };
        Option<bool> places = new("--places") { Description = "Adds each user's position, as x_m and y_m." };
        Option<bool> drops = new("--drops") { Description = "Writes one case's gains, pilots, clusters, SE and powers, as arrays." };
        Option<string> number = new("--case") { Description = "With --drops: the case. Default: the only one.", HelpName = "N" };
        Option<bool> allowCode = StoredCode.Option();
        Command command = new("export", "Writes every sample of a run, or every drop of a case, to one file.")
        {
            folder, to, places, drops, number, allowCode,
        };
        command.SetAction(line =>
        {
            using Interrupt interrupt = new();
            if (line.GetValue(drops))
            {
                using RuleRunner? rules = line.RunnerIfAllowed(allowCode, interrupt.Token);
                ExportDrops(line.GetRequiredValue(folder), line.GetRequiredValue(to), line.GetValue(number), rules, interrupt.Token);
            }
            else if (line.GetValue(number) is null)
            {
                Export(line.GetRequiredValue(folder), line.GetRequiredValue(to), line.GetValue(places), interrupt.Token);
            }
            else
            {
                throw new BadInputException($"{number.Name} is for {drops.Name}. Without it, the file holds the samples of all cases.");
            }
        });
        return command;
    }

    private static void ExportDrops(string folder, string file, string? number, IRuleHost? rules, CancellationToken cancel)
    {
        string format = Array.Find(DropFormats, ending => file.EndsWith(ending, StringComparison.OrdinalIgnoreCase))
            ?? throw new BadInputException($"--to {file}: with --drops, the name must end in {Wording.Either(DropFormats)}.");
        using var run = RunReader.Open(folder);
        StoredCase @case = number is not null ? RunArguments.CaseOf(run.Contents, "--case", number)
            : run.Cases is [var only] ? only
            : throw new BadInputException($"--drops writes one case, and this run has {run.Cases.Count}. Choose one with --case N.");
        using DropExport export = new(@case, file);
        var clock = Stopwatch.StartNew();
        void Report(int done)
        {
            if (clock.Elapsed > ProgressInterval)
            {
                Console.Error.WriteLine($"Exporting: {done} of {export.Epochs} drops");
                clock.Restart();
            }
        }

        export.Write(run, isMat: format == ".mat", rules, Report, cancel);
        Paragraph.Write(Console.Error, "", $"{file} holds {Wording.Count(export.Epochs, "drop")}: {string.Join(", ", export.Names)}.");
        Paragraph.Warn([.. export.Warnings, .. RunWarnings.OfSamples(run)]);
    }

    private static void Export(string folder, string file, bool places, CancellationToken cancel)
    {
        string advice = file.EndsWith(".npz", StringComparison.OrdinalIgnoreCase) ? " For .npz, add --drops." : "";
        Writer write = Writers.GetValueOrDefault(Path.GetExtension(file)) ?? throw new BadInputException(
            $"--to {file}: the name must end in {Wording.Either(Writers.Keys)}, which chooses the format.{advice}");
        using var run = RunReader.Open(folder);
        if (places)
        {
            RunArguments.RequireUserPlaces(run, "--places has nothing to add");
        }

        write(run, file, places, cancel);
        if (write == SampleMat.Write)
        {
            Console.Error.WriteLine(SampleMat.Note(run.Contents));
        }

        Paragraph.Warn(RunWarnings.OfSamples(run));
    }
}
