namespace Hcf.Results;

/// <summary>Takes a plan's designs from the cheapest up, each until it has a verdict, until one meets the target.</summary>
internal sealed class PlanGoals : EpochGoals
{
    /// <summary>The most designs that are worth beginning before their turn.</summary>
    public const int MostAhead = 8;

    private readonly Plan _plan;
    private readonly int _ahead;
    private DesignTrial? _trial;
    private int _turn;

    public PlanGoals(RunStore store, Plan plan, int ahead, CancellationToken cancel)
        : base(store)
    {
        _plan = plan;
        _ahead = ahead;
        Advance(CaseAt(0), cancel);
    }

    public override IEnumerable<StoredCase> Advance(StoredCase @case, CancellationToken cancel)
    {
        int first = _turn, designs = _plan.Designs.Count;
        for (; _turn < designs; (_turn, _trial) = (_turn + 1, null))
        {
            DesignTrial trial = _trial ??= new DesignTrial(Store.Reader, _plan, CaseAt(_turn));
            if (!Climb(CaseAt(_turn), epochs => trial.Judge(epochs, cancel) != Verdict.Undecided))
            {
                break;
            }

            if (trial.Verdict == Verdict.Chosen)
            {
                // What was computed ahead does not count, so the results are the same on any cluster.
                Store.Stop([.. CasesAt(_turn + 1, designs).SelectMany(AskedOf)], 0);
                _turn = designs - 1;
            }
        }

        CasesAt(_turn, _turn + 1 + _ahead).ForEach(next => Raise(next, FirstCheck));
        return CasesAt(first, _turn + 1 + _ahead);
    }

    /// <summary>Most designs need no more than their first check, so that is a better guess than the cap.</summary>
    public override int Missing(StoredPart part) =>
        part is { IsAsked: true, Stop: null } ? Math.Max(0, Math.Max(FirstCheck, this[part]) - part.CountedEpochs) : 0;

    private StoredCase CaseAt(int turn) => Store.Reader.Cases[_plan.Designs[turn].Case];

    private List<StoredCase> CasesAt(int first, int end) =>
        [.. Enumerable.Range(first, Math.Min(end, _plan.Designs.Count) - first).Select(CaseAt)];
}
