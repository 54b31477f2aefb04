using Hcf.Fronthaul;

namespace Hcf.Studies;

/// <summary>Warnings about input that is unused or needed a guess. Stored cases do not show this, so a run stores the text.</summary>
internal static class InputWarnings
{
    public static IEnumerable<string> Of(Study study) =>
    [
        .. study.Draft.IsEmpty
            ? [new Origin(study.Draft.Source).Message("the file has no key, so the defaults are used.")] : Array.Empty<string>(),
        .. study.PlacesFiles.SelectMany(file => file.Warnings).Distinct(),
        .. study.LinkTables.SelectMany(table => table.Warnings.Concat(Repeated(table, study.Epochs))).Distinct(),
        .. study.Cases.Where(@case => @case.Scenario.GivenSites is not null).GroupBy(@case => @case.Places!.SitesFile!)
            .Where(file => file.Key.HasParents).SelectMany(OfParents),
        .. study.Cases.Select(AmbiguousCut).OfType<string>().Distinct(),
        .. UnusedColumns.Of(study),
        .. UnusedKeys(study),
        .. SweptCoherenceTime(study),
        .. study.ReportX is null && study.Draft.ValueOr<string?>(ReportKeys.X, null) is { } x
            ? [study.Draft.OriginOf(ReportKeys.X)!.Value.Message($"{ReportKeys.X} has no effect, because --set replaces the sweep of {x}.")]
            : Array.Empty<string>(),
        .. study.RuleWarnings,
        .. study.Skipped.Count == 0 ? Array.Empty<string>() :
        [
            $"The plan skips {Wording.Count(study.Skipped.Count, "design")} whose antennas do not divide into a cBS and whole access "
            + $"points{(study.Cases.Any(@case => @case.Scenario.Sectors > 1) ? ", or into sectors" : "")}: "
            + $"{Wording.All(study.Skipped.Select(label => $"({label})"))}.",
        ],
    ];

    private static IEnumerable<string> OfParents(IGrouping<PlacesFile, Case> file) => new[]
    {
        file.Any(@case => @case.Fronthaul.TopologyModel == Topologies.Given)
            ? GivenWiring.Ambiguity(file.Key)
            : $"parent is not used, because {FronthaulKeys.Topology} is set. Remove that key, or set it to \"given\".",
    }.OfType<string>().Select(file.Key.Origin.Message);

    private static string? AmbiguousCut(Case @case) =>
        @case is { Fronthaul.Cut: { } site, CutLabel: { } label } && NameIndex.NumberOf(label) is { } number
        && number != site && number < @case.Deployment.Sites.Count
            ? $"{FronthaulKeys.Cut} is read as a name of {@case.SitesFile}, and not as a site's number, because the names are numbers too."
            : null;

    private static string[] Repeated(LinkTable table, int epochs) => table.Links.Epochs is > 1 and int given && epochs > given
        ?
        [
            table.File.Origin.Message(
                $"its {given} epochs are repeated to fill the study's {epochs} epochs. Only the fading is new, so the confidence " +
                $"intervals are too narrow to apply to new drops. Set epochs to {given}, and raise blocks instead."),
        ]
        : [];

    private static IEnumerable<string> SweptCoherenceTime(Study study) =>
        study.Draft.Sweep.Where(axis => axis.Key == Keys.CoherenceTime && !study.Cases.Any(@case => @case.Deployment.UsersMove))
            .Select(axis => axis.Origin.Message(
                $"{axis.Key} is swept, but nobody moves, so the SE cannot change with it"
                + $"{(study.Cases.All(@case => @case.LinksAreIdeal) ? "" : ", except through late or lost packets")}. "
                + $"Set {DriftKeys.Speed} to let the channels age, or sweep {Keys.CoherenceBlock} to change the pilots' share."));

    private static IEnumerable<string> UnusedKeys(Study study)
    {
        Key? enabling = KeyThatEnablesColumns(study);
        IEnumerable<(Key Key, Origin Origin, string Verb)> given =
        [
            .. study.Draft.Given.Values.Where(each => each.Key.BelongsToCase && each.Key != enabling && !RepeatsDefault(each, study))
                .Select(each => (each.Key, each.Origin, "set")),
            .. study.Draft.Sweep.Where(axis => axis.Key != Keys.CoherenceTime).Select(axis => (axis.Key, axis.Origin, "swept")),
        ];
        foreach ((Key key, Origin origin, string verb)
            in given.Where(each => study.Cases.All(@case => each.Key.WhyNoEffectIn(@case) is not null)))
        {
            // Give the reason for the case with the most eAPs, because the key was most likely meant for that case.
            Case largest = study.Cases.MaxBy(c => c.Deployment.Sites.Edges)!;
            yield return origin.Message($"{key} is {verb}, but has no effect {key.WhyNoEffectIn(largest)}.");
        }
    }

    /// <summary>The key that makes hcf read the files' heights, azimuths and rows, if there is only one. This is also an effect.</summary>
    private static Key? KeyThatEnablesColumns(Study study) =>
        study.Cases.Any(@case => @case.HasMountings)
        && study.Cases.SelectMany(OlderStudies.KeysThatReadMountings).Distinct().ToArray() is [var only]
            ? only
            : null;

    // hcf init and the report list every key. A default value in a file therefore does not show that the user expects an effect.
    private static bool RepeatsDefault(Assignment given, Study study) => given.Origin != Origin.CommandLine
        && study.Cases.Select(@case => @case.Preset).Distinct()
            .All(preset => Equals(given.Key.ValueIn(Presets.Start(preset)), given.Value));
}
