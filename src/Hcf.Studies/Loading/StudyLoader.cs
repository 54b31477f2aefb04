using System.Numerics;

namespace Hcf.Studies;

/// <summary>Turns a study file or a built-in study into cases, or says what is wrong with it.</summary>
internal static class StudyLoader
{
    private const int DefaultEpochs = 2000;

    /// <summary>A study that is ready to run.</summary>
    /// <remarks>See <see cref="LoadUnplaced"/> for the parameters.</remarks>
    public static Study Load(
        string fileOrBuiltInName, IReadOnlyList<string> sets, long? memoryBytes = null, Preparation? preparation = null) =>
        SiteLayout.PlaceAll(LoadUnplaced(fileOrBuiltInName, sets, memoryBytes), preparation ?? new Preparation());

    /// <summary>Loads and validates a study. It can be run only after <see cref="SiteLayout.PlaceAll"/>, which may be slow.</summary>
    /// <param name="sets">Overrides as KEY=VALUE. If a key appears twice, the last value is used.</param>
    /// <param name="memoryBytes">The memory limit of a case. The default is the memory that this process may use.</param>
    /// <param name="skipsUneven">Whether a case is skipped, not refused, if its antennas make no whole access points or sectors.</param>
    public static Study LoadUnplaced(
        string fileOrBuiltInName, IReadOnlyList<string> sets, long? memoryBytes = null, bool skipsUneven = false)
    {
        (string source, IReadOnlyList<TomlEntry> entries) = Read(fileOrBuiltInName);
        TomlEntry[] overrides = [.. sets.SelectMany(Overrides.Parse)];
        StudyDraft draft = new(source, new OwnNames([.. entries, .. overrides]));
        draft.Read(entries);
        foreach (TomlEntry entry in overrides)
        {
            draft.Override(entry);
        }

        IReadOnlyList<string> architectures = ArchitecturesOf(draft);
        CheckCount(draft, architectures.Count);
        ColumnSet columns = SweepPoint.All(draft).Select(CaseResolver.Start).Max(OlderStudies.ColumnsOf);
        CaseResolver resolver = new(draft.Source, memoryBytes ?? CaseCost.MostWorkerBytes, skipsUneven, columns);
        Case[] cases = [.. SweepPoint.All(draft).SelectMany(point => resolver.Resolve(point, architectures))];
        CheckLinks(draft, cases);
        CheckLabels(draft);
        int? linkEpochs = cases.Min(@case => @case.Scenario.Links?.Epochs);
        string fileName = Path.GetFileNameWithoutExtension(draft.Source);

        // If every case was skipped, load again without skipping. This throws the error that explains why.
        return cases.Length == 0 ? LoadUnplaced(fileOrBuiltInName, sets, memoryBytes) : new Study
        {
            Name = draft.ValueOr(Keys.Name, string.IsNullOrWhiteSpace(fileName) ? "study" : fileName),
            Epochs = draft.ValueOr(Keys.Epochs, linkEpochs > 1 ? linkEpochs.Value : DefaultEpochs),
            Precision = draft.ValueOr<double?>(Keys.Precision, null),
            Cases = cases,
            Skipped = resolver.Skipped,
            Draft = draft,
        };
    }

    private static (string Source, IReadOnlyList<TomlEntry> Entries) Read(string study)
    {
        string name = study.ToLowerInvariant();
        bool isBuiltIn = !File.Exists(study) && BuiltInStudies.Names.Contains(name);
        if (!isBuiltIn && !Path.Exists(study))
        {
            throw new BadInputException(Wording.Printable(
                $"there is no study file or built-in study \"{study}\".{NearMiss.Hint(study, BuiltInStudies.Names)} " +
                $"Name a TOML file, or {Wording.Either(BuiltInStudies.Names)}."));
        }

        return isBuiltIn ? (name, BuiltInStudies.Read(name)) : (study, Entries(study));
    }

    private static IReadOnlyList<TomlEntry> Entries(string path) =>
        UserText.Read(path, "study file", Limits.StudyFileMb, text => TomlEntries.Read(text, path));

    private static IReadOnlyList<string> ArchitecturesOf(StudyDraft draft)
    {
        bool hasSites = draft.OriginOf(Keys.SitesFile) is not null;
        IReadOnlyList<string> architectures = draft.ValueOr(Keys.Architectures, hasSites ? [Architecture.Custom] : Architecture.Dropped);
        if (architectures.Contains(Architecture.Custom) != hasSites)
        {
            throw draft.Given[Keys.Architectures].Origin.Fault(hasSites
                ? $"architectures lacks \"custom\", so {Keys.SitesFile} would not be used. Add it, or leave architectures out."
                : $"architectures has \"custom\", which needs sites. Set {Keys.SitesFile}.");
        }

        return architectures.Count > 1 && draft.OriginOf(Keys.LinksFile) is { } links
            ? throw links.Fault(
                $"{Keys.LinksFile} holds the gains of one network's sites, but the study has {architectures.Count} architectures. " +
                (hasSites ? "Keep only \"custom\"." : $"Set architectures to one of them, or give {Keys.SitesFile}."))
            : architectures;
    }

    private static void CheckLinks(StudyDraft draft, Case[] cases)
    {
        if (cases.Sum(@case => (long)(@case.Scenario.Links?.All.Length ?? 0)) is > Limits.LinksOfStudy and long links)
        {
            throw draft.OriginOf(Keys.LinksFile)!.Value.Fault(
                $"each of the {cases.Length} cases is stored with its links. That is {links} links in total, and the limit is " +
                $"{Limits.LinksOfStudy}. Sweep fewer values in one study, or use fewer links.");
        }
    }

    private static void CheckLabels(StudyDraft draft)
    {
        int steps = draft.Sweep.FirstOrDefault(axis => axis.IsTogether)?.Values.Count ?? 0;
        if (draft.Labels is var (labels, origin) && labels.Count != steps)
        {
            throw origin.Fault(steps == 0
                ? $"[{SweepName.TogetherTable}] has labels, but no list of values. Move the swept keys into that table."
                : $"[{SweepName.TogetherTable}] has {Wording.Count(labels.Count, "label")} for {Wording.Count(steps, "step")}. "
                    + "Give one label for each step.");
        }
    }

    private static void CheckCount(StudyDraft draft, int architectures)
    {
        BigInteger cases = draft.Dimensions.Aggregate(new BigInteger(architectures), (product, axes) => product * axes[0].Values.Count);
        if (cases > Limits.Cases)
        {
            string factors = string.Join(" x ", draft.Dimensions.Select(axes => $"{axes[0].Values.Count} of {axes[0].Key}"));
            throw draft.Sweep[^1].Origin.Fault(
                $"the sweep makes {cases} cases ({factors} x {Wording.Count(architectures, "architecture")}), " +
                $"and the limit is {Limits.Cases}. Sweep fewer values.");
        }
    }
}
