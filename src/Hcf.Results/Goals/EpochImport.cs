namespace Hcf.Results;

/// <summary>Fills a store from another folder instead of from workers. It takes the epochs that a run of its own would compute.</summary>
internal static class EpochImport
{
    /// <param name="source">A run of exactly the store's <see cref="RunScope.Cases"/>.</param>
    public static void Fill(RunStore store, RunReader source, CancellationToken cancel)
    {
        var goals = EpochGoals.For(store, cancel);
        var sources = store.Scope.Numbers.Zip(source.Cases).ToDictionary();
        Queue<StoredCase> open = new(store.Scope.Numbers.Select(number => store.Reader.Cases[number]));
        while (open.TryDequeue(out StoredCase? @case))
        {
            int added = @case.Parts.Sum(part => Copy(part, goals[part], sources[@case.Number]));

            // New epochs can raise the goal of this case under a precision, and of the next designs of a plan.
            foreach (StoredCase changed in added > 0 ? [@case, .. goals.Advance(@case, cancel)] : Array.Empty<StoredCase>())
            {
                open.Enqueue(changed);
            }
        }

        int Copy(StoredPart part, int goal, StoredCase from) =>
            part.Stored.Missing(new EpochRange(0, goal)) is { Count: > 0 } gaps && RowCopy.Find(part.Layout, source, from.Parts) is { } copy
                ? gaps.SelectMany(gap => copy.Read(gap, cancel))
                    .Sum(each => store.Append([new(part.Index, each.Epochs.First, each.Rows)]).Count)
                : 0;
    }
}
