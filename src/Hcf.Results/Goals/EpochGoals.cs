namespace Hcf.Results;

/// <summary>How many epochs each case of the study needs, as far as can be told from what is stored.</summary>
/// <remarks>
/// A case that may stop early is judged at 100, 150, 200, 300, 400, 600, … epochs, each time on exactly that many first epochs.
/// So where it stops depends on nothing but its results.
/// </remarks>
internal abstract class EpochGoals(RunStore store)
{
    private readonly int[] _goals = new int[store.Reader.Cases.Count];

    protected RunStore Store => store;

    protected int FirstCheck => Math.Min(WoodruffLevels.AlwaysEnough, store.Scope.Epochs);

    /// <summary>The epochs from 0 that a part needs for now; 0 for one that is not in the study.</summary>
    public int this[StoredPart part] => part.IsAsked ? _goals[part.Number] : 0;

    /// <param name="designsAhead">For a plan: how many designs are begun before their turn, so that many workers have work.</param>
    public static EpochGoals For(RunStore store, CancellationToken cancel, int designsAhead = 0) =>
        store.Scope.Contents.Plan is { } plan ? new PlanGoals(store, plan, designsAhead, cancel) : new StudyGoals(store, cancel);

    /// <summary>Takes note of a case's new epochs, and returns the other cases whose needs have changed with them.</summary>
    public abstract IEnumerable<StoredCase> Advance(StoredCase @case, CancellationToken cancel);

    /// <summary>The epochs that a part is expected to get yet.</summary>
    public virtual int Missing(StoredPart part) => part.MissingEpochs;

    protected static List<StoredPart> AskedOf(StoredCase @case) => [.. @case.Parts.Where(part => part.IsAsked)];

    protected void Raise(StoredCase @case, int goal) => _goals[@case.Number] = Math.Max(_goals[@case.Number], goal);

    /// <summary>Judges a case at each goal that it has reached: it stops there, or gets the next goal.</summary>
    /// <param name="isEnough">Judges that many first epochs.</param>
    /// <returns>Whether it has stopped.</returns>
    protected bool Climb(StoredCase @case, Func<int, bool> isEnough)
    {
        List<StoredPart> parts = AskedOf(@case);
        Raise(@case, FirstCheck);
        while (parts[0].Stop is null && _goals[@case.Number] is int goal && parts.TrueForAll(part => part.Stored.Prefix >= goal))
        {
            if (isEnough(goal) || goal == store.Scope.Epochs)
            {
                store.Stop(parts, goal);
            }
            else
            {
                Raise(@case, Math.Min(store.Scope.Epochs, goal % 3 == 0 ? goal / 3 * 4 : goal / 2 * 3));
            }
        }

        return parts[0].Stop is not null;
    }
}
