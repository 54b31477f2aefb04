using Hcf.Studies;

namespace Hcf.Results;

/// <summary>Those schemes of a case that are computed and stored together, and which of their epochs are stored.</summary>
/// <remarks>A case has one part, and gains another whenever a study adds schemes to it.</remarks>
/// <param name="id">Its key in the store, which never changes.</param>
/// <param name="number">What users call its case; it changes when a larger study puts cases before it.</param>
/// <param name="case">The case with these schemes alone.</param>
/// <param name="epochs">The epochs that were last asked of it.</param>
internal sealed class StoredPart(int id, int number, Case @case, int epochs)
{
    public int Id => id;

    public int Number => number;

    /// <summary>Its place among the run's parts, by which leases and results name it.</summary>
    public int Index { get; set; }

    /// <summary>Whether the study that is being run names one of its schemes.</summary>
    public bool IsAsked { get; init; }

    public Case Case => @case;

    public int Epochs => epochs;

    public EpochLayout Layout { get; } = new(@case);

    /// <summary>In the order of its case's schemes.</summary>
    public IEnumerable<StoredScheme> Schemes => @case.Schemes.Zip(Layout.Schemes, (scheme, slots) => new StoredScheme(this, scheme, slots));

    public EpochSet Stored { get; init; } = new();

    /// <summary>Where a precision or a plan ended it. Epochs from there on do not count.</summary>
    public int? Stop { get; set; }

    /// <summary>Stored epochs count towards results if they lie in this range.</summary>
    public EpochRange Counted => Stop is { } stop ? new EpochRange(0, stop) : EpochRange.All;

    public int CountedEpochs => Stored.Within(Counted).Sum(range => range.Count);

    /// <summary>Each stored epoch that counts, in order.</summary>
    public IEnumerable<int> EachCounted => Stored.Within(Counted).SelectMany(range => Enumerable.Range(range.First, range.Count));

    /// <summary>The epochs that were asked for and are not stored.</summary>
    public int MissingEpochs => Stored.Lacking(new EpochRange(0, Stop ?? Epochs)).Sum(range => range.Count);

    /// <summary>How many epochs are stored from one on.</summary>
    public int StoredFrom(int first) => Stored.Within(new EpochRange(first, int.MaxValue)).Sum(range => range.Count);
}
