using System.CommandLine;
using Hcf.Cli.Arguments;
using Hcf.Cli.Terminal;
using Hcf.Results;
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

    private delegate void Writer(RunReader run, string path, bool places, CancellationToken cancel);

    public static Command Create()
    {
        Argument<string> folder = RunArguments.Folder();
        Option<string> to =
            new("--to") { Description = $"The file to write: {Wording.Either(Writers.Keys)}.", HelpName = "FILE", Required = true };
        Option<bool> places = new("--places") { Description = "Adds each user's position, as x_m and y_m." };
        Command command = new("export", "Writes every sample of a run to one file.") { folder, to, places };
        command.SetAction(line => Export(line.GetRequiredValue(folder), line.GetRequiredValue(to), line.GetValue(places)));
        return command;
    }

    private static void Export(string folder, string file, bool places)
    {
        Writer write = Writers.GetValueOrDefault(Path.GetExtension(file))
            ?? throw new BadInputException($"--to {file}: the name must end in {Wording.Either(Writers.Keys)}, which chooses the format.");
        using Interrupt interrupt = new();
        using var run = RunReader.Open(folder);
        if (places)
        {
            RunArguments.RequireUserPlaces(run, "--places has nothing to add");
        }

        write(run, file, places, interrupt.Token);
        if (write == SampleMat.Write)
        {
            Console.Error.WriteLine(SampleMat.Note(run.Contents));
        }

        Paragraph.Warn(RunWarnings.OfSamples(run));
    }
}
