using System.CommandLine;
using Hcf.Cli.Arguments;
using Hcf.Cli.Terminal;
using Hcf.Radio;
using Hcf.Reports;
using Hcf.Results;
using Hcf.Rules;
using Hcf.Studies;

namespace Hcf.Cli.Commands;

internal static class LinksCommand
{
    public static Command Create()
    {
        Argument<string> folder = RunArguments.Folder();
        Option<string> number = RunArguments.Case();
        Option<string> epoch = new("--epoch") { Description = "The epoch, which need not be stored. Default: 0.", HelpName = "N" };
        Option<bool> allowCode = StoredCode.Option();
        Command command = new("links", "Prints the load of each fronthaul link as CSV, busiest first, and draws it on a map.")
        {
            folder, number, epoch, allowCode,
        };
        command.SetAction(line =>
        {
            using var run = RunReader.Open(line.GetRequiredValue(folder));
            StoredCase @case = RunArguments.CaseOf(run.Contents, number.Name, line.GetRequiredValue(number));
            int drawn = WholeNumber.Parse(epoch.Name, line.GetValue(epoch) ?? "0", 0, Limits.Epochs - 1);
            using RuleRunner? rules = line.RunnerIfAllowed(allowCode);
            Write(line.GetRequiredValue(folder), run.Contents, @case, drawn, rules);
        });
        return command;
    }

    private static void Write(string folder, RunContents run, StoredCase @case, int epoch, IRuleHost? rules)
    {
        LinkSurvey[] links = LinkSurvey.Of(@case.Case, epoch, rules);

        // A program gets the names unchanged. For a terminal they are escaped, because it would execute their control characters.
        IReadOnlyList<string>? names =
            Console.IsOutputRedirected ? @case.Case.SiteNames : @case.Case.SiteNames?.Select(Wording.Printable).ToArray();
        LinkSurvey.WriteCsv(Console.OpenStandardOutput(), names, links);
        Paragraph.Warn(OlderStudies.CorrectionWarning(@case.Case) is { } outdated ? [outdated] : []);
        if (links is not [{ Load: var busiest }, ..])
        {
            Console.Error.WriteLine("This case has no fronthaul links.");
            return;
        }

        if (links.Where(link => link.Load.IsCutOff).DistinctBy(link => link.Load.Site).Count() is > 0 and int cutOff)
        {
            Console.Error.WriteLine($"Failed links cut off {Wording.Count(cutOff, "eAP")} in this epoch.");
        }

        string share = busiest.Utilisation is { } used ? $", which on the wire is {Digits.Percent(used)} of its rate" : "";
        int alike = links.Count(link => link.Load.Gbps == busiest.Gbps);
        Paragraph.Write(Console.Error, "",
            $"The busiest link{(alike > 1 ? $", one of {alike} with the same load," : "")} is from {@case.Case.SiteLabel(busiest.Site)} to "
            + $"{@case.Case.ParentLabel(busiest.Site, busiest.Parent)}, "
            + $"with {Digits.Three(busiest.Gbps)} Gb/s in its busier direction{share}.");
        try
        {
            // A signal does not stop the writing of the maps, so that no file is left half written.
            using Interrupt interrupt = new();
            FigureFolder figures = new(folder);
            string subtitle = Figure.Subtitle(run.Name, run.Describe(@case.Case));
            foreach (Processing kind in links.Select(link => link.Processing).Distinct())
            {
                string name = figures.Add(new Figure(
                    $"links case {@case.Number} epoch {epoch} {ValueText.Plain(kind)}",
                    MapFigure.Draw(@case.Case, epoch, kind, subtitle, width: 720, rules)));
                Console.Error.WriteLine(Wording.Printable($"Map: {Path.Combine(folder, FigureFolder.Name, name)}"));
            }
        }
        catch (Exception refusal) when (refusal is BadInputException or IOException or UnauthorizedAccessException)
        {
            // The table is still useful if the folder is read-only.
            Paragraph.Warn([$"The map is not written. {refusal.Message}"]);
        }
    }
}
