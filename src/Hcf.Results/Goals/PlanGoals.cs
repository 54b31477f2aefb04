namespace Hcf.Results;

/// <summary>Runs each design of a plan until it has a verdict, cheapest first. It stops when a design meets the target.</summary>
internal sealed class PlanGoals : EpochGoals
{
    public const int MaxAhead = 8;

    private readonly Plan _plan;
    private readonly int _ahead;
    private DesignTrial? _trial;
    private int _current;

    public PlanGoals(RunStore store, Plan plan, int ahead, CancellationToken cancel)
        : base(store)
    {
        _plan = plan;
        _ahead = ahead;
        Advance(CaseAt(0), cancel);
    }

    public override IEnumerable<StoredCase> Advance(StoredCase @case, CancellationToken cancel)
    {
        int first = _current;
        int designs = _plan.Designs.Count;
        for (; _current < designs; _current++, _trial = null)
        {
            _trial ??= new DesignTrial(Store.Reader, _plan, CaseAt(_current));
            if (!RunChecks(CaseAt(_current), epochs => _trial.Judge(epochs, cancel) != Verdict.Undecided))
            {
                break;
            }

            if (_trial.Verdict == Verdict.Chosen)
            {
                // Epochs that were computed in advance do not count, so the results do not depend on the number of workers.
                Store.Stop([.. CasesAt(_current + 1, designs).SelectMany(RequestedParts)], 0);
                _current = designs - 1;
            }
        }

        CasesAt(_current, _current + 1 + _ahead).ForEach(next => Raise(next, FirstCheck));
        return CasesAt(first, _current + 1 + _ahead);
    }

    /// <summary>Most designs stop at their first check, so that check is a better estimate than the maximum number of epochs.</summary>
    public override int Missing(StoredPart part) => MissingUntil(part, Math.Max(FirstCheck, this[part]));

    /// <summary>The estimate of <see cref="Missing"/> for a run that this process only reads.</summary>
    public static Func<StoredPart, int> MissingIn(RunContents run, Plan plan)
    {
        StoredPart? onTrial = plan.Designs.Select(design => Plan.PartOf(run, design)).FirstOrDefault(part => part.Stop is null);
        int judged = onTrial is null ? 0 : RequestedParts(run.Cases[onTrial.Number]).Min(part => part.Stored.Prefix);
        return part => MissingUntil(part, CheckAfter(part.Number == onTrial?.Number ? judged : 0, part.Epochs));
    }

    private static int MissingUntil(StoredPart part, int goal) =>
        part is { IsRequested: true, Stop: null } ? Math.Max(0, goal - part.CountedEpochs) : 0;

    private StoredCase CaseAt(int index) => Store.Reader.Cases[_plan.Designs[index].Case];

    private List<StoredCase> CasesAt(int first, int end) =>
        [.. Enumerable.Range(first, Math.Min(end, _plan.Designs.Count) - first).Select(CaseAt)];
}
