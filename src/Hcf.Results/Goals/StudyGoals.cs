namespace Hcf.Results;

/// <summary>Gives every case the study's number of epochs, or as many as the study's precision requires.</summary>
internal sealed class StudyGoals : EpochGoals
{
    public StudyGoals(RunStore store, CancellationToken cancel)
        : base(store)
    {
        foreach (StoredCase @case in store.Reader.Cases.Where(@case => RequestedParts(@case).Count > 0))
        {
            Advance(@case, cancel);
        }
    }

    public override IEnumerable<StoredCase> Advance(StoredCase @case, CancellationToken cancel)
    {
        if (Store.Scope.Precision is { } share)
        {
            RunChecks(@case, epochs => epochs == Store.Scope.Epochs || IsPrecise(@case, epochs, share, cancel));
        }
        else
        {
            Raise(@case, Store.Scope.Epochs);
        }

        return [];
    }

    private bool IsPrecise(StoredCase @case, int epochs, double share, CancellationToken cancel) => RequestedParts(@case)
        .SelectMany(part => PartSummary.Of(Store.Reader, part, new EpochRange(0, epochs), cancel).Schemes)
        .All(each => !Store.Scope.Contents.Schemes.Contains(each.Scheme.Name) || each.Likely.IsWithin(share));
}
