using Hcf.Studies;

namespace Hcf.Results;

/// <summary>The schemes of a case that are computed and stored together, and the set of their stored epochs.</summary>
/// <remarks>A case gains a part whenever a study adds schemes to it. The schemes of own rules are in a separate part.</remarks>
/// <param name="id">The part's key in the store, which never changes.</param>
/// <param name="number">The case number that users see. It changes when a larger study inserts cases before this one.</param>
/// <param name="case">The case with only the schemes of this part.</param>
/// <param name="epochs">The number of epochs that the last study requested. It is 0 if that study does not name the part.</param>
/// <param name="layout">The columns that the part was started with. A new part gets the current columns.</param>
internal sealed class StoredPart(int id, int number, Case @case, int epochs, EpochLayout? layout = null)
{
    public int Id => id;

    public int Number => number;

    /// <summary>The index among the run's parts. Leases and results identify the part by it.</summary>
    public int Index { get; set; }

    /// <summary>Whether the last study includes this case with at least one scheme of this part.</summary>
    public bool IsRequested => epochs > 0;

    public Case Case => @case;

    public int Epochs => epochs;

    public EpochLayout Layout { get; } = layout ?? new(@case);

    /// <summary>The text that the store keeps and that a lease carries.</summary>
    public string ToText(RuleCodeText? codes = null) => PartText.Write(@case, Layout, codes);

    /// <summary>The stored schemes, in the same order as in <see cref="Case"/>.</summary>
    public IEnumerable<StoredScheme> Schemes => @case.Schemes.Zip(Layout.Schemes, (scheme, slots) => new StoredScheme(this, scheme, slots));

    public EpochSet Stored { get; init; } = new();

    /// <summary>The epoch at which a precision or a plan stopped the part. Later epochs count only if <see cref="Protected"/>.</summary>
    public int? Stop { get; set; }

    /// <summary>This many epochs from 0 count even after a stop, because a stop must not hide epochs that a run requested.</summary>
    public int Protected { get; set; }

    /// <summary>Stored epochs count towards results if they lie in this range.</summary>
    public EpochRange Counted => Stop is { } stop ? new EpochRange(0, Math.Max(stop, Protected)) : EpochRange.All;

    /// <summary>One more than the last stored epoch that counts; 0 if there is none.</summary>
    public int CountedEnd => Stored.Within(Counted) is [.., var last] ? last.End : 0;

    public int CountedEpochs => Stored.Within(Counted).Sum(range => range.Count);

    /// <summary>Each stored epoch that counts, in order.</summary>
    public IEnumerable<int> EachCounted => Stored.Within(Counted).SelectMany(range => Enumerable.Range(range.First, range.Count));

    /// <summary>The number of epochs that were requested and are not stored.</summary>
    public int MissingEpochs => Stored.Missing(new EpochRange(0, Math.Min(Epochs, Stop ?? Epochs))).Sum(range => range.Count);

    /// <summary>The number of stored epochs that count, starting at a given epoch.</summary>
    public int CountedFrom(int first) => Stored.Within(Counted with { First = first }).Sum(range => range.Count);

    /// <summary>A copy of another case, with the schemes of this part and the own rules that computed them.</summary>
    public Case CaseLike(Case other) => (other with { Schemes = @case.Schemes })
        .WithRules([.. @case.UsedRules.Select(rule => rule with { TimeoutS = (other.FindRule(rule.Name) ?? rule).TimeoutS })]);

    /// <summary>The part as it is kept when a study does not name it. No epochs are then missing, and the same epochs count.</summary>
    public StoredPart AsUnrequested(int newNumber, Case like) =>
        new(id, newNumber, CaseLike(like), 0, Layout) { Stored = Stored, Stop = CountedEpochs < Stored.Count ? CountedEnd : null };
}
