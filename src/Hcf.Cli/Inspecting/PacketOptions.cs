using System.CommandLine;
using Hcf.Fronthaul;
using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cli.Inspecting;

/// <summary>The options of <c>hcf inspect</c> that write an epoch's packets to files.</summary>
internal sealed class PacketOptions
{
    private readonly Option<string> _trace =
        new("--trace") { Description = "Also writes the epoch's packets for Perfetto, as JSON.", HelpName = "FILE" };

    private readonly Option<string> _pcap =
        new("--pcap") { Description = "Also writes one frame of the epoch's O-RAN packets for Wireshark.", HelpName = "FILE" };

    private readonly Option<string> _site =
        new("--site") { Description = "Limits --pcap to the eAP with this number or name.", HelpName = "N" };

    public IEnumerable<Option> All => [_trace, _pcap, _site];

    /// <summary>Checks all options before it writes any file.</summary>
    public void Write(ParseResult line, Case @case, int epoch, bool isRange, IRuleHost? rules)
    {
        string? trace = PathOf(line, _trace, "trace.json", isRange), pcap = PathOf(line, _pcap, "frame.pcap", isRange);
        string? site = line.GetValue(_site);
        if (site is not null && pcap is null)
        {
            throw new BadInputException($"{_site.Name} selects the eAP of a capture, so it needs {_pcap.Name} FILE.");
        }

        if (pcap is not null && pcap == trace)
        {
            throw new BadInputException($"{_trace.Name} and {_pcap.Name} name the same file. Give each its own.");
        }

        if (pcap is not null)
        {
            OranCapture capture = CaptureOf(@case, epoch, site);
            WriteFile(pcap, (file, cancel) => PcapFile.Write(file, capture.Frames(), cancel));
            Note(capture.IsEmpty, @case.Deployment.Sites.Edges == 0 ? "This case has no fronthaul links, so its capture is empty."
                : $"{(site is null ? "Every" : "This")} eAP is cut off in this epoch, so the capture is empty.");
        }

        if (trace is not null)
        {
            WriteFile(trace, (file, cancel) => TraceFile.Write(@case, epoch, file, rules, cancel));
            Note(@case.Deployment.Sites.Edges == 0, "This case has no fronthaul links, so its trace is empty.");
        }
    }

    private static string? PathOf(ParseResult line, Option<string> option, string example, bool isRange) =>
        line.GetValue(option) is not { } path ? null
        : isRange ? throw new BadInputException($"{option.Name} takes one epoch, not a range.")
        : Path.GetFileName(path).StartsWith("run.db", StringComparison.OrdinalIgnoreCase)
            ? throw new BadInputException($"{option.Name} {path}: that name is a run's store. Give one such as {example}.")
        : path;

    private static void WriteFile(string path, Action<Stream, CancellationToken> write)
    {
        using Interrupt interrupt = new();
        AtomicFile.Write(path, file => write(file, interrupt.Token));
    }

    private static void Note(bool applies, string text)
    {
        if (applies)
        {
            Console.Error.WriteLine(text);
        }
    }

    private OranCapture CaptureOf(Case @case, int epoch, string? label)
    {
        if (@case.Fronthaul.Framing != Framing.Oran)
        {
            throw new BadInputException(
                $"{_pcap.Name} writes O-RAN packets, but this case has the framing {ValueText.Toml(@case.Fronthaul.Framing)}. " +
                $"Run the study with {FronthaulKeys.Framing} = \"oran\", or use {_trace.Name}.");
        }

        if (@case.Deployment.Sites.Antennas - @case.Deployment.Sites.CentralAntennas is > OranCapture.MostAntennas and int antennas)
        {
            throw new BadInputException(
                $"{_pcap.Name} needs an eAxC for each of the eAPs' {antennas} antennas, and eCPRI has only {OranCapture.MostAntennas}.");
        }

        LinkedSite? only = label is null ? null : LinkedSite.Find(
            @case, label, cause => new BadInputException(Wording.Printable($"{_site.Name} is {Wording.Quote(label)}, {cause}")));
        return new(@case.ToSimulation(), epoch, site => only?.Contains(site) ?? true);
    }
}
