using Hcf.Fronthaul;

namespace Hcf.Studies;

/// <summary>What the user gave that is not used, or had to be guessed. Only the study knows this, so a run stores these as text.</summary>
internal static class InputWarnings
{
    public static IEnumerable<string> Of(Study study) =>
    [
        .. study.Draft.IsEmpty
            ? [new Origin(study.Draft.Source).Says("the file has no key, so the defaults are run.")] : Array.Empty<string>(),
        .. study.PlacesFiles.SelectMany(file => file.Warnings).Distinct(),
        .. study.LinkTables.SelectMany(table => table.Warnings.Concat(Repeated(table, study.Epochs))).Distinct(),
        .. study.Cases.Where(@case => @case.Scenario.GivenSites is not null).GroupBy(@case => @case.Places!.SitesFile!)
            .Where(file => file.Key.HasParents).SelectMany(OfParents),
        .. UnusedColumns.Of(study),
        .. UnusedKeys(study),
        .. study.Skipped.Count == 0 ? Array.Empty<string>() :
        [
            $"The plan skips {Wording.Count(study.Skipped.Count, "design")} whose antennas do not divide into a cBS and whole access "
                + $"points: {Wording.All(study.Skipped.Select(label => $"({label})"))}.",
        ],
    ];

    private static IEnumerable<string> OfParents(IGrouping<PlacesFile, Case> file) => new[]
    {
        file.Any(@case => @case.Fronthaul.TopologyModel == Topologies.Given)
            ? GivenWiring.Ambiguity(file.Key)
            : $"parent is not used, because {FronthaulKeys.Topology} is set. Leave that out, or use \"given\".",
    }.OfType<string>().Select(file.Key.Origin.Says);

    private static string[] Repeated(LinkTable table, int epochs) => table.Links.Epochs is > 1 and int given && epochs > given
        ?
        [
            table.File.Origin.Says(
                $"its {given} epochs are used again and again for the study's {epochs}. Only the fading is new, so intervals are too " +
                $"narrow for new drops. Set epochs to {given}, and raise blocks instead."),
        ]
        : [];

    private static IEnumerable<string> UnusedKeys(Study study)
    {
        Key? opening = KeyThatOpensColumns(study);
        IEnumerable<(Key Key, Origin Origin, string Verb)> given =
        [
            .. study.Draft.Given.Values.Where(each => each.Key.BelongsToCase && each.Key != opening && !SpellsOutDefault(each, study))
                .Select(each => (each.Key, each.Origin, "set")),
            .. study.Draft.Sweep.Select(axis => (axis.Key, axis.Origin, "swept")),
        ];
        foreach ((Key key, Origin origin, string verb)
            in given.Where(each => study.Cases.All(@case => each.Key.WhyNoEffectIn(@case) is not null)))
        {
            // The case with the most links is the one that the key was most likely meant for.
            yield return origin.Says($"{key} is {verb}, but has no effect {key.WhyNoEffectIn(study.Cases.MaxBy(c => c.Deployment.Sites.Edges)!)}.");
        }
    }

    /// <summary>The one key without which the files' heights, azimuths and rows would not be read. That is an effect too.</summary>
    private static Key? KeyThatOpensColumns(Study study) =>
        study.Cases.Any(@case => @case.HasMountings) && study.Cases.SelectMany(OlderStudies.KeysThatReadMountings).Distinct().ToArray() is [var only]
            ? only
            : null;

    // The file of hcf init and the study in a report list every key, so there a default shows no intent.
    private static bool SpellsOutDefault(Assignment given, Study study) => given.Origin != Origin.CommandLine
        && study.Cases.Select(@case => @case.Preset).Distinct()
            .All(preset => Equals(given.Key.ValueIn(Presets.Start(preset)), given.Value));
}
