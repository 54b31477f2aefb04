namespace Hcf.Results;

/// <summary>Decides from the stored results how many epochs each case of the study needs at present.</summary>
/// <remarks>
/// A case that may stop early is checked at 100, 150, 200, 300, 400, 600, … epochs. A check at n uses exactly the first n epochs. The
/// stopping point therefore depends only on the case's results.
/// </remarks>
internal abstract class EpochGoals(RunStore store)
{
    private readonly int[] _goals = new int[store.Reader.Cases.Count];

    protected RunStore Store => store;

    protected int FirstCheck => CheckAfter(0, store.Scope.Epochs);

    /// <summary>The number of epochs that a part needs at present. It is 0 for a part that is not in the study.</summary>
    public int this[StoredPart part] => part.IsRequested ? _goals[part.Number] : 0;

    /// <param name="designsAhead">How many designs a plan starts in advance, so that many workers stay busy.</param>
    public static EpochGoals For(RunStore store, CancellationToken cancel, int designsAhead = 0) =>
        store.Scope.Contents.Plan is { } plan ? new PlanGoals(store, plan, designsAhead, cancel) : new StudyGoals(store, cancel);

    /// <summary>Processes a case's new epochs, and returns the other cases whose goals have changed as a result.</summary>
    public abstract IEnumerable<StoredCase> Advance(StoredCase @case, CancellationToken cancel);

    /// <summary>The expected number of epochs that a part still needs.</summary>
    public virtual int Missing(StoredPart part) => part.MissingEpochs;

    /// <summary>The first check after a number of epochs.</summary>
    protected static int CheckAfter(int epochs, int limit)
    {
        long check = WoodruffLevels.AlwaysEnough;
        while (check <= epochs)
        {
            check = check % 3 == 0 ? check / 3 * 4 : check / 2 * 3;
        }

        return (int)Math.Min(check, limit);
    }

    protected static List<StoredPart> RequestedParts(StoredCase @case) => [.. @case.Parts.Where(part => part.IsRequested)];

    protected void Raise(StoredCase @case, int goal) => _goals[@case.Number] = Math.Max(_goals[@case.Number], goal);

    /// <summary>Checks a case at each goal that it has reached. The case then either stops or gets the next goal.</summary>
    /// <param name="isEnough">Given n, returns whether the first n epochs are enough.</param>
    protected bool RunChecks(StoredCase @case, Func<int, bool> isEnough)
    {
        List<StoredPart> parts = RequestedParts(@case);
        Raise(@case, FirstCheck);
        while (parts[0].Stop is null && _goals[@case.Number] is int goal && parts.TrueForAll(part => part.Stored.Prefix >= goal))
        {
            if (isEnough(goal) || goal == store.Scope.Epochs)
            {
                store.Stop(parts, goal);
            }
            else
            {
                Raise(@case, CheckAfter(goal, store.Scope.Epochs));
            }
        }

        return parts[0].Stop is not null;
    }
}
