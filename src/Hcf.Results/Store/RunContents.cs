using Hcf.Studies;

namespace Hcf.Results;

/// <summary>All that a store holds beside the rows themselves.</summary>
/// <param name="Name">The name of the study that was run last.</param>
/// <param name="Toml">That study, resolved.</param>
/// <param name="Build">The build that ran it.</param>
/// <param name="SweptKeys">The keys that tell the cases apart, beside their architecture.</param>
/// <param name="Cases">In the order of their numbers.</param>
internal sealed record RunContents(string Name, string Toml, string Build, IReadOnlyList<string> SweptKeys, IReadOnlyList<StoredCase> Cases)
{
    public static RunContents Read(RunDatabase database)
    {
        RunContents? contents = null;
        List<StoredCase> cases = [];
        database.Snapshot(() =>
        {
            database.Query("SELECT name, toml, build, swept_keys FROM studies ORDER BY id DESC LIMIT 1", row =>
            {
                string[] keys = row.GetString(3).Split(',', StringSplitOptions.RemoveEmptyEntries);
                contents = Array.TrueForAll(keys, key => Keys.Find(key) is not null)
                    ? new RunContents(row.GetString(0), row.GetString(1), row.GetString(2), keys, cases)
                    : throw database.Damaged("it sweeps a key that this hcf does not know");
            });
            database.Query("SELECT id, number, epochs, stop, checksum, text FROM cases ORDER BY number", row =>
            {
                (int id, string text) = (row.GetInt32(0), row.GetString(5));
                if (row.GetInt32(1) != cases.Count || row.GetInt64(4) != RunFormat.Checksum(id, text))
                {
                    throw database.Damaged($"case {cases.Count} does not match its checksum");
                }

                cases.Add(new StoredCase(id, cases.Count, ReadCase(database, text), row.GetInt32(2))
                {
                    Stop = row.IsDBNull(3) ? null : row.GetInt32(3),
                });
            });
            ReadCoverage(database, cases);
        });
        return contents is not null && cases.Count > 0 ? contents : throw database.Damaged("it holds no study");
    }

    /// <summary>Records the study and the cases, and leaves every range as it is.</summary>
    public void Write(RunDatabase database)
    {
        string keys = string.Join(',', SweptKeys);
        database.Execute("DELETE FROM studies WHERE toml = ?1 AND build = ?2", Toml, Build);
        database.Execute("INSERT INTO studies (name, toml, build, swept_keys) VALUES (?1, ?2, ?3, ?4)", Name, Toml, Build, keys);
        foreach (StoredCase @case in Cases)
        {
            string text = CaseText.Write(@case.Case);
            database.Execute(
                "INSERT OR REPLACE INTO cases (id, number, epochs, stop, checksum, text) VALUES (?1, ?2, ?3, ?4, ?5, ?6)",
                @case.Id, @case.Number, @case.Epochs, @case.Stop, RunFormat.Checksum(@case.Id, text), text);
        }
    }

    private static Case ReadCase(RunDatabase database, string text)
    {
        try
        {
            return CaseText.Read(text);
        }
        catch (BadInputException unknown)
        {
            throw new BadInputException($"{database.FilePath} holds a case that only a newer hcf can read: {unknown.Message}", unknown);
        }
    }

    private static void ReadCoverage(RunDatabase database, List<StoredCase> cases)
    {
        Dictionary<long, EpochSet> stored = cases.ToDictionary(@case => (long)@case.Id, @case => @case.Stored);
        database.Query("SELECT case_id, first, count FROM ranges ORDER BY case_id, first", row =>
        {
            EpochRange range = new(row.GetInt32(1), checked(row.GetInt32(1) + row.GetInt32(2)));
            if (!stored.TryGetValue(row.GetInt64(0), out EpochSet? epochs) || range.First < 0 || range.Count < 1
                || epochs.Within(range).Count > 0)
            {
                throw database.Damaged("its list of stored epochs contradicts itself");
            }

            epochs.Add(range);
        });
    }
}
