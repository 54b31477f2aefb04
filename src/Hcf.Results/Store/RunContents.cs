using Hcf.Studies;

namespace Hcf.Results;

/// <summary>Everything in a store except the rows of the epochs.</summary>
/// <param name="Name">The name of the study that was run last.</param>
/// <param name="Toml">That study as TOML, with all defaults filled in.</param>
/// <param name="Build">The build that ran that study.</param>
/// <param name="SweptKeys">The keys that distinguish the cases, in addition to the architecture.</param>
/// <param name="Schemes">The names of that study's schemes. They come first in each case that has them.</param>
/// <param name="Parts">The parts, ordered by case number.</param>
internal sealed record RunContents(
    string Name, string Toml, string Build, IReadOnlyList<string> SweptKeys, string[] Schemes, IReadOnlyList<StoredPart> Parts)
{
    /// <summary>How the warning about surplus epochs begins. Earlier releases stored that warning with the study.</summary>
    public const string SurplusWarningStart = "The folder holds ";

    /// <summary>The cases, ordered by number.</summary>
    public IReadOnlyList<StoredCase> Cases { get; } = Group(Parts, Schemes);

    /// <summary>The plan, or null if the last run was not a plan.</summary>
    public Plan? Plan { get; init; }

    public StoredStudy Study => field ??= new(Toml);

    /// <summary>The dimensions of the sweep. The keys that change together are one dimension.</summary>
    public Dimension[] Dimensions => field ??= Steps.Join(SweptKeys, Study, [.. Cases.Select(@case => @case.Case)]);

    /// <summary>The swept keys in their order. Labelled steps replace their keys.</summary>
    public Dimension[] Columns => field ??= [.. Dimensions.SelectMany(dimension => dimension.Columns)];

    /// <summary>What a user can select cases by: each swept key, and the step if it has a label.</summary>
    public Dimension[] Searchable => field ??= [.. SweptKeys.Select(key => new KeyDimension(key)), .. Columns.OfType<Steps>()];

    /// <summary>The cases by their numbers. It accepts only the objects in <see cref="Cases"/>.</summary>
    public Dimension CaseNumbers()
    {
        var numbers = Cases.ToDictionary(each => (object)each.Case, each => each.Number, ReferenceEqualityComparer.Instance);
        return Dimension.OfCases(@case => numbers[@case]);
    }

    /// <summary>A case's sweep point, as in "network.users = 8, fronthaul.bits = 4". It is empty without a sweep.</summary>
    public string LabelOf(Case @case) => Dimension.RawLabel(@case, Columns);

    /// <summary>A case's swept values in words, as in "star topology, 8 users".</summary>
    public string Describe(Case @case) => Dimension.Describe(@case, Dimensions);

    public static RunContents Read(RunDatabase database)
    {
        RunContents? contents = null;
        database.Snapshot(() =>
        {
            List<StoredPart> parts = ReadParts(database);
            ReadCoverage(database, parts);
            string later = database.Version > 1 ? "schemes, plan" : "'', NULL";
            database.Query($"SELECT name, toml, build, swept_keys, {later} FROM studies ORDER BY id DESC LIMIT 1", row =>
            {
                string[] keys = Split(row.GetString(3));
                contents = Array.TrueForAll(keys, key => Keys.Find(key) is not null)
                    ? new RunContents(row.GetString(0), row.GetString(1), row.GetString(2), keys, Split(row.GetString(4)), parts)
                    : throw database.Damaged("it sweeps a key that this hcf does not know");
                contents = row.IsDBNull(5) ? contents
                    : contents with { Plan = Plan.Read(row.GetString(5), contents) ?? throw database.Damaged("its plan is not valid") };
            });
        });
        if (contents is not { Parts.Count: > 0 })
        {
            throw database.Damaged("it holds no study");
        }

        foreach (StoredPart part in contents.Parts.Where(part => part.IsRequested))
        {
            part.Protected = contents.Plan is null && part.Stop != 0
                ? int.MaxValue
                : contents.Plan?.Protected?.GetValueOrDefault(part.Id) ?? ProtectedInEarlierRelease(part);
        }

        return contents;
    }

    /// <summary>Writes the study and the parts in the current format. The ranges do not change. Call this in a transaction.</summary>
    public void Write(RunDatabase database)
    {
        if (database.Version == 1)
        {
            database.Execute(RunFormat.FromFormat1);
        }

        if (database.Version < RunFormat.Version)
        {
            database.Execute(RunFormat.FromFormat2);
        }

        database.Execute("DELETE FROM studies WHERE toml = ?1 AND build = ?2", Toml, Build);
        database.Execute(
            "INSERT INTO studies (name, toml, build, swept_keys, schemes, plan) VALUES (?1, ?2, ?3, ?4, ?5, ?6)",
            Name, Toml, Build, string.Join(',', SweptKeys), string.Join(',', Schemes), Plan?.ToJson(Parts));
        database.Execute("DELETE FROM cases");
        RuleCodeText codes = new();

        // The parts are written in the order in which they are read, because only the first part that uses a rule's files holds them.
        foreach (StoredPart part in Parts.OrderBy(part => (part.Number, part.Id)))
        {
            string text = part.ToText(codes);
            database.Execute(
                "INSERT INTO cases (id, number, epochs, stop, checksum, text) VALUES (?1, ?2, ?3, ?4, ?5, ?6)",
                part.Id, part.Number, part.Epochs, part.Stop, RunFormat.Checksum(part.Id, text), text);
        }
    }

    /// <summary>Earlier releases did not record whether a run requested an epoch.</summary>
    /// <remarks>A plan computes in advance only up to its first check, so any later epoch after the stop came from a run.</remarks>
    private static int ProtectedInEarlierRelease(StoredPart part) =>
        part.Stored.Ranges is [.., var last] && last.End > Math.Max(part.Stop ?? 0, WoodruffLevels.AlwaysEnough) ? last.End : 0;

    private static string[] Split(string list) => list.Split(',', StringSplitOptions.RemoveEmptyEntries);

    private static StoredCase[] Group(IReadOnlyList<StoredPart> parts, string[] schemes)
    {
        for (int index = 0; index < parts.Count; index++)
        {
            parts[index].Index = index;
        }

        return [.. parts.GroupBy(part => part.Number).Select(@case => new StoredCase([.. @case], schemes))];
    }

    private static List<StoredPart> ReadParts(RunDatabase database)
    {
        List<StoredPart> parts = [];
        HashSet<(int Case, string Scheme)> seen = [];
        RuleCodeText codes = new();
        database.Query("SELECT id, number, epochs, stop, checksum, text FROM cases ORDER BY number, id", row =>
        {
            int id = row.GetInt32(0);
            int number = row.GetInt32(1);
            string text = row.GetString(5);
            int next = parts.Count == 0 ? 0 : parts[^1].Number + 1;
            if (number < 0 || number > next || row.GetInt64(4) != RunFormat.Checksum(id, text))
            {
                throw database.Damaged($"case {Math.Clamp(number, 0, next)} does not match its checksum");
            }

            (Case @case, EpochLayout layout) = ReadPart(database, text, codes);
            parts.Add(new StoredPart(id, number, @case, row.GetInt32(2), layout) { Stop = row.IsDBNull(3) ? null : row.GetInt32(3) });
            if (!parts[^1].Case.Schemes.All(scheme => seen.Add((number, scheme.Name))))
            {
                throw database.Damaged($"case {number} has a scheme twice");
            }
        });
        return parts;
    }

    private static (Case, EpochLayout) ReadPart(RunDatabase database, string text, RuleCodeText codes)
    {
        try
        {
            return PartText.Read(text, codes);
        }
        catch (BadInputException unknown)
        {
            throw new BadInputException($"{database.FilePath} holds a case that only a newer hcf can read: {unknown.Message}", unknown);
        }
    }

    private static void ReadCoverage(RunDatabase database, List<StoredPart> parts)
    {
        Dictionary<long, EpochSet> stored = parts.ToDictionary(part => (long)part.Id, part => part.Stored);
        database.Query("SELECT case_id, first, count FROM ranges ORDER BY case_id, first", row =>
        {
            EpochRange range = new(row.GetInt32(1), checked(row.GetInt32(1) + row.GetInt32(2)));
            if (!stored.TryGetValue(row.GetInt64(0), out EpochSet? epochs) || range.First < 0 || range.Count < 1
                || epochs.Within(range).Count > 0)
            {
                throw database.Damaged("its list of stored epochs is inconsistent");
            }

            epochs.Add(range);
        });
    }
}
