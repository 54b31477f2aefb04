using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Selects the user of each lane: either the users of a chunk, or one user for all lanes when the lanes hold blocks.</summary>
internal readonly record struct UserLanes(int Chunk, int Lane)
{
    public bool IsOneUser => Lane >= 0;

    [MethodImpl(Lanes.Inline)]
    public static UserLanes OfChunk(int chunk) => new(chunk, -1);

    [MethodImpl(Lanes.Inline)]
    public static UserLanes OfUser(int user) => new((int)((uint)user / Lanes.Count), (int)((uint)user % Lanes.Count));

    /// <summary>Selects the lanes from a chunk's data. A single user's lane is copied into every lane of the work space.</summary>
    [MethodImpl(Lanes.Inline)]
    public LaneSpan In(LaneSpan ofChunk, LaneSpan work)
    {
        if (!IsOneUser)
        {
            return ofChunk;
        }

        for (nint i = 0; i < ofChunk.Length; i++)
        {
            work[i] = ofChunk.At(i, Lane);
        }

        return work.Slice(0, ofChunk.Length);
    }

    /// <inheritdoc cref="In(LaneSpan, LaneSpan)"/>
    [MethodImpl(Lanes.Inline)]
    public ComplexSpan In(ComplexSpan ofChunk, ComplexSpan work) => In(ofChunk.Parts, work.Parts).AsComplex();

    /// <summary>Σ_i a[i]* b[i], where a is one user's lane of a chunk's data.</summary>
    [MethodImpl(Lanes.Inline)]
    public ComplexLanes Inner(ComplexSpan ofChunk, ComplexSpan b)
    {

        ComplexLanes sum = default;
        for (nint i = 0; i < ofChunk.Length; i++)
        {
            Lanes re = ofChunk.Parts.At(2 * i, Lane), im = ofChunk.Parts.At(2 * i + 1, Lane);
            sum += b[i].TimesConjugate(new(re, im));
        }

        return sum;
    }
}
