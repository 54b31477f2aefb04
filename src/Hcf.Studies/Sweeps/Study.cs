namespace Hcf.Studies;

/// <summary>A checked study, with its sweep expanded into cases.</summary>
internal sealed record Study
{
    public required string Name { get; init; }

    /// <summary>For each case; with a <see cref="Precision"/>, the most.</summary>
    public required int Epochs { get; init; }

    /// <summary>The share of its 95%-likely SE within which a case's interval must lie for it to stop early.</summary>
    public required double? Precision { get; init; }

    /// <summary>Sweep points outermost, with the first key slowest, and architectures innermost.</summary>
    /// <remarks>Two cases have equal <see cref="CaseText.Settings"/> where a swept key does not affect their architecture.</remarks>
    public required IReadOnlyList<Case> Cases { get; init; }

    /// <summary>The architecture and swept values of each case that was left out because its antennas do not divide.</summary>
    public IReadOnlyList<string> Skipped { get; init; } = [];

    /// <summary>What the user wrote.</summary>
    public required StudyDraft Draft { get; init; }

    public long Seed => Cases[0].Seed;

    /// <summary>In file order.</summary>
    public IReadOnlyList<string> SweptKeys => [.. Draft.Sweep.Select(axis => axis.Key.Name)];

    /// <summary>Each sites and users file once.</summary>
    public IEnumerable<PlacesFile> PlacesFiles =>
        Cases.SelectMany(@case => new[] { @case.Places?.SitesFile, @case.Places?.UsersFile }).OfType<PlacesFile>().Distinct();

    /// <summary>Each links file once for each network that it is matched with.</summary>
    public IEnumerable<LinkTable> LinkTables => Cases.Select(@case => @case.LinkTable).OfType<LinkTable>().Distinct();
}
