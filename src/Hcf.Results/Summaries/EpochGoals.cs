namespace Hcf.Results;

/// <summary>How many epochs each case of the study needs, as far as can be told from what is stored.</summary>
/// <remarks>
/// With a precision, a case is judged at 100, 150, 200, 300, 400, 600, … epochs, each time on exactly that many first epochs.
/// So where it stops depends on nothing but its results.
/// </remarks>
internal sealed class EpochGoals
{
    private const int FirstCheck = 100;

    private readonly RunStore _store;
    private readonly double? _precision;
    private readonly int[] _goals;

    public EpochGoals(RunStore store, CancellationToken cancel)
    {
        (_store, _precision) = (store, store.Plan.Precision);
        _goals = new int[store.Reader.Cases.Count];
        foreach (StoredCase @case in store.Plan.Asked)
        {
            _goals[@case.Number] = _precision is null ? @case.Epochs : Math.Min(FirstCheck, @case.Epochs);
            Advance(@case, cancel);
        }
    }

    /// <summary>The epochs from 0 that a case needs for now; 0 for a case that is not in the study.</summary>
    public int this[int number] => _goals[number];

    /// <summary>Judges a case at each goal that it has reached: it stops there, or gets the next goal.</summary>
    public void Advance(StoredCase @case, CancellationToken cancel)
    {
        ref int goal = ref _goals[@case.Number];
        while (_precision is { } share && @case.Stop is null && goal > 0 && @case.Stored.Prefix >= goal)
        {
            if (goal == @case.Epochs || IsPrecise(@case, goal, share, cancel))
            {
                _store.Stop(@case, goal);
            }
            else
            {
                goal = Math.Min(@case.Epochs, goal % 3 == 0 ? goal / 3 * 4 : goal / 2 * 3);
            }
        }
    }

    private bool IsPrecise(StoredCase @case, int epochs, double share, CancellationToken cancel) =>
        CaseSummary.Of(_store.Reader, @case, new EpochRange(0, epochs), cancel).Schemes.All(scheme => scheme.Likely.IsWithin(share));
}
