using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>One scheme of a case, and the location of its results in the store.</summary>
internal sealed record StoredScheme(StoredPart Part, Scheme Scheme, Slots Slots)
{
    public long Samples => (long)Part.CountedEpochs * Part.Layout.Users;

    /// <summary>Passes the users' SE of each counted epoch to a handler, in order.</summary>
    public void Scan(RunReader run, RowHandler handle, CancellationToken cancel) => Scan(run, Part.Counted, handle, cancel);

    public void Scan(RunReader run, EpochRange range, RowHandler handle, CancellationToken cancel) =>
        run.Scan(Part, range, (epoch, row) => handle(epoch, row.Slice(Slots.Se, Part.Layout.Users)), cancel);
}

internal sealed class StoredCase
{
    /// <param name="order">The names of the schemes that come first.</param>
    public StoredCase(StoredPart[] parts, string[] order)
    {
        Parts = parts;
        Schemes = [.. parts.SelectMany(part => part.Schemes).OrderBy(each => (uint)Array.IndexOf(order, each.Scheme.Name))];
        Case = (parts[0].Case with { Schemes = [.. Schemes.Select(each => each.Scheme)] })
            .WithRules([.. parts.SelectMany(part => part.Case.UsedRules)]);
    }

    public int Number => Parts[0].Number;

    public Case Case { get; }

    /// <summary>The case with only those schemes that have stored epochs; null if none has.</summary>
    public Case? WithEpochs =>
        Schemes.Where(each => each.Part.Stored.Count > 0).Select(each => each.Scheme).ToArray() is { Length: > 0 } schemes
            ? Case with { Schemes = schemes }
            : null;

    public IReadOnlyList<StoredPart> Parts { get; }

    /// <summary>The stored schemes, in the same order as in <see cref="Case"/>.</summary>
    public IReadOnlyList<StoredScheme> Schemes { get; }

    /// <summary>The maximum over the schemes.</summary>
    public int CountedEpochs => Parts.Max(part => part.CountedEpochs);

    /// <summary>The maximum over the schemes.</summary>
    public int MissingEpochs => Parts.Max(part => part.MissingEpochs);
}
