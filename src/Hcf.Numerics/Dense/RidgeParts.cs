namespace Hcf.Numerics;

/// <summary>Overlapping parts of a matrix, each made of some segments of its rows, for <see cref="RidgeInverse"/>.</summary>
/// <param name="offsets">The first row of each segment, followed by the end of the last segment.</param>
/// <param name="parts">The segments of each part, and the columns that it solves for.</param>
internal sealed class RidgeParts(int[] offsets, (int[] Segments, int[] Wanted)[] parts)
{
    public int[] Offsets => offsets;

    public (int[] Segments, int[] Wanted)[] All => parts;

    public SubsetSums Sums { get; } = new(offsets.Length - 1, Array.ConvertAll(parts, part => part.Segments));
}
