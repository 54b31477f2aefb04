using System.CommandLine;
using Hcf.Cli.Terminal;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cli.Commands;

/// <summary><c>hcf export</c>.</summary>
internal static class ExportCommand
{
    private static readonly Dictionary<string, Action<RunReader, string, CancellationToken>> Writers = new(StringComparer.OrdinalIgnoreCase)
    {
        [".csv"] = SampleCsv.WriteSe,
        [".parquet"] = SampleParquet.Write,
        [".mat"] = SampleMat.Write,
    };

    public static Command Create()
    {
        Argument<string> folder = new("DIR") { Description = "A run's folder. The run may be unfinished, or still going." };
        Option<string> to =
            new("--to") { Description = $"The file to write: {Wording.Either(Writers.Keys)}.", HelpName = "FILE", Required = true };
        Command command = new("export", "Writes every sample of a run to one file.") { folder, to };
        command.SetAction(line => Export(line.GetRequiredValue(folder), line.GetRequiredValue(to)));
        return command;
    }

    private static void Export(string folder, string file)
    {
        Action<RunReader, string, CancellationToken> write = Writers.GetValueOrDefault(Path.GetExtension(file))
            ?? throw new BadInputException($"--to {file}: the name must end in {Wording.Either(Writers.Keys)}, which chooses the format.");
        using Interrupt interrupt = new();
        using var run = RunReader.Open(folder);
        write(run, file, interrupt.Token);
        Paragraph.Warn(RunWarnings.OfSamples(run));
    }
}
