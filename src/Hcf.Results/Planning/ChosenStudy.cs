using System.Text;
using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>chosen.toml: the design that a plan chose, as a study. All the input files that it needs are written next to it.</summary>
internal static class ChosenStudy
{
    public const string FileName = "chosen.toml";

    private const string SitesFile = "chosen-sites.csv", UsersFile = "chosen-users.csv", LinksFile = "chosen-links.csv";
    private const string RulesFolder = "chosen-rules";
    private const string Mark = "# The design that hcf plan chose";

    /// <summary>Whether a folder has a chosen.toml that a plan wrote, rather than the user.</summary>
    public static bool IsIn(string folder) => Path.Combine(folder, FileName) is var path && File.Exists(path)
        && File.ReadLines(path).FirstOrDefault()?.StartsWith(Mark, StringComparison.Ordinal) == true;

    /// <summary>Writes nothing if the plan chose no design.</summary>
    public static void Write(string folder, PlanAnswer answer)
    {
        if (answer.Chosen?.Case is not { } chosen)
        {
            return;
        }

        // The positions are written relative to the centre, exactly as the case holds them, so that they give the same samples.
        Case design = chosen.Case with
        {
            Schemes = [.. chosen.Case.Schemes.Take(answer.Run.Schemes.Length)],
            SitesFile = chosen.Case.Scenario.GivenSites is null ? null : SitesFile,
            UsersFile = chosen.Case.Deployment.Users.Places is null ? null : UsersFile,
            LinksFile = chosen.Case.Scenario.Links is null ? null : LinksFile,
            Centre = AreaCentre.Origin,
            Anchor = null,
        };
        if (design.HasMountings && !OlderStudies.KeysThatReadMountings(design).Any())
        {
            // The mounting columns were read because of another design. Setting the cBS's path-loss model also makes a study read them, and
            // has no other effect.
            design = design with { Scenario = design.Scenario with { CentralPathLossModel = design.Scenario.PathLossModel } };
        }

        design = design.WithRules([.. design.UsedRules.Select(rule => Copy(rule, folder))]);
        if (design.SitesFile is not null)
        {
            PlacesCsv.WriteSites(Path.Combine(folder, SitesFile), design);
        }

        if (design.UsersFile is not null)
        {
            PlacesCsv.WriteUsers(Path.Combine(folder, UsersFile), design);
        }

        if (design.LinksFile is not null)
        {
            LinksCsv.Write(Path.Combine(folder, LinksFile), design);
        }

        string text = $"{Mark}: case {chosen.Number}.\n" + StudyText.OfCase(
            design, $"{Wording.Shorten(answer.Run.Name)}, chosen", answer.Cap, $"It gives {PlanText.Target(answer)}."
                + (chosen.Case.Anchor is { } anchor ? $" Its positions are in metres from {anchor}." : ""));
        AtomicFile.Write(Path.Combine(folder, FileName), file => file.Write(Encoding.UTF8.GetBytes(text)));
    }

    private static OwnRule Copy(OwnRule rule, string folder)
    {
        foreach ((string name, byte[] content) in rule.Code!.Files)
        {
            string path = Path.Combine(folder, RulesFolder, rule.Name, name);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            AtomicFile.Write(path, file => file.Write(content));
        }

        return rule with { File = $"{RulesFolder}/{rule.Name}/{rule.Code.MainFile}" };
    }
}
