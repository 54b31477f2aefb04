namespace Hcf.Studies;

/// <summary>A checked study, with its sweep expanded into cases.</summary>
internal sealed record Study
{
    public required string Name { get; init; }

    /// <summary>The number of epochs of each case. With a <see cref="Precision"/>, it is the maximum.</summary>
    public required int Epochs { get; init; }

    /// <summary>A case stops early when the confidence interval of its 95%-likely SE is within this share of that SE.</summary>
    public required double? Precision { get; init; }

    /// <summary>The cases. The first swept key changes most slowly, and the architecture changes fastest.</summary>
    /// <remarks>Two cases have equal <see cref="CaseText.Settings"/> where a swept key does not affect their architecture.</remarks>
    public required IReadOnlyList<Case> Cases { get; init; }

    /// <summary>The label of each case that was skipped because its antennas do not make whole access points.</summary>
    public IReadOnlyList<string> Skipped { get; init; } = [];

    /// <summary>The warnings from trying the own rules on the first drop.</summary>
    public IReadOnlyList<string> RuleWarnings { get; init; } = [];

    /// <summary>The keys and sweeps as the user gave them.</summary>
    public required StudyDraft Draft { get; init; }

    public long Seed => Cases[0].Seed;

    /// <summary>The names of the swept keys, in the order of the file.</summary>
    public IReadOnlyList<string> SweptKeys => [.. Draft.Sweep.Select(axis => axis.Key.Name)];

    /// <summary>The x axis of the report. It is null if none is given, or if an override has replaced the sweep of its key.</summary>
    public string? ReportX =>
        Draft.ValueOr<string?>(ReportKeys.X, null) is { } x && !(Keys.Find(x) is { } key && Draft.WasSwept(key)) ? x : null;

    public IEnumerable<PlacesFile> PlacesFiles =>
        Cases.SelectMany(@case => new[] { @case.Places?.SitesFile, @case.Places?.UsersFile }).OfType<PlacesFile>().Distinct();

    /// <summary>One table for each pair of a links file and a network that uses it.</summary>
    public IEnumerable<LinkTable> LinkTables => Cases.Select(@case => @case.LinkTable).OfType<LinkTable>().Distinct();
}
