using Hcf.Studies;

namespace Hcf.Results;

/// <summary>Those schemes of a case that are computed and stored together, and which of their epochs are stored.</summary>
/// <remarks>A case has one part, and gains another whenever a study adds schemes to it.</remarks>
/// <param name="id">Its key in the store, which never changes.</param>
/// <param name="number">What users call its case; it changes when a larger study puts cases before it.</param>
/// <param name="case">The case with these schemes alone.</param>
/// <param name="epochs">The epochs that the last study asked of it; 0 if that study does not name it.</param>
/// <param name="layout">The columns that the part was started with. A new part gets the present ones.</param>
internal sealed class StoredPart(int id, int number, Case @case, int epochs, EpochLayout? layout = null)
{
    public int Id => id;

    public int Number => number;

    /// <summary>Its place among the run's parts, by which leases and results name it.</summary>
    public int Index { get; set; }

    /// <summary>Whether the last study names one of its schemes in its case.</summary>
    public bool IsAsked => epochs > 0;

    public Case Case => @case;

    public int Epochs => epochs;

    public EpochLayout Layout { get; } = layout ?? new(@case);

    /// <summary>The text that the store keeps and that a lease carries.</summary>
    public string ToText() => PartText.Write(@case, Layout);

    /// <summary>In the order of its case's schemes.</summary>
    public IEnumerable<StoredScheme> Schemes => @case.Schemes.Zip(Layout.Schemes, (scheme, slots) => new StoredScheme(this, scheme, slots));

    public EpochSet Stored { get; init; } = new();

    /// <summary>Where a precision or a plan ended it. Epochs from there on count only if they are <see cref="Protected"/>.</summary>
    public int? Stop { get; set; }

    /// <summary>How many first epochs count wherever it stops. No stop may hide an epoch that a run asked for.</summary>
    public int Protected { get; set; }

    /// <summary>Stored epochs count towards results if they lie in this range.</summary>
    public EpochRange Counted => Stop is { } stop ? new EpochRange(0, Math.Max(stop, Protected)) : EpochRange.All;

    /// <summary>One more than the last stored epoch that counts; 0 if there is none.</summary>
    public int CountedEnd => Stored.Within(Counted) is [.., var last] ? last.End : 0;

    public int CountedEpochs => Stored.Within(Counted).Sum(range => range.Count);

    /// <summary>Each stored epoch that counts, in order.</summary>
    public IEnumerable<int> EachCounted => Stored.Within(Counted).SelectMany(range => Enumerable.Range(range.First, range.Count));

    /// <summary>The epochs that were asked for and are not stored.</summary>
    public int MissingEpochs => Stored.Lacking(new EpochRange(0, Math.Min(Epochs, Stop ?? Epochs))).Sum(range => range.Count);

    /// <summary>How many of the stored epochs from one on count.</summary>
    public int CountedFrom(int first) => Stored.Within(Counted with { First = first }).Sum(range => range.Count);

    /// <summary>This part's schemes, with the other values of a case.</summary>
    public Case CaseLike(Case other) => other with { Schemes = @case.Schemes };

    /// <summary>The part under a study that does not name it. It lacks nothing then, and the same epochs count.</summary>
    public StoredPart Unasked(int newNumber, Case like) =>
        new(id, newNumber, CaseLike(like), 0, Layout) { Stored = Stored, Stop = CountedEpochs < Stored.Count ? CountedEnd : null };
}
