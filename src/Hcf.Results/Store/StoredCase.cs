using Hcf.Studies;

namespace Hcf.Results;

/// <summary>A case of a run, and which of its epochs are stored.</summary>
/// <param name="id">Its key in the store, which never changes.</param>
/// <param name="number">What users call it; it changes when a larger study puts cases before it.</param>
/// <param name="epochs">The epochs that were last asked of it.</param>
internal sealed class StoredCase(int id, int number, Case @case, int epochs)
{
    public int Id => id;

    public int Number => number;

    public Case Case => @case;

    public int Epochs => epochs;

    public EpochLayout Layout { get; } = new(@case);

    public EpochSet Stored { get; init; } = new();

    /// <summary>Where a study with a precision ended it. Epochs from there on do not count.</summary>
    public int? Stop { get; set; }

    /// <summary>Stored epochs count towards results if they lie in this range.</summary>
    public EpochRange Counted => Stop is { } stop ? new EpochRange(0, stop) : EpochRange.All;

    public int CountedEpochs => Stored.Within(Counted).Sum(range => range.Count);

    /// <summary>The epochs that were asked for and are not stored.</summary>
    public int MissingEpochs => Stored.Lacking(new EpochRange(0, Stop ?? Epochs)).Sum(range => range.Count);

    /// <summary>How many epochs are stored from one on.</summary>
    public int StoredFrom(int first) => Stored.Within(new EpochRange(first, int.MaxValue)).Sum(range => range.Count);
}
