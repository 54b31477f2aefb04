using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>Forms Hᴴ H for each of the <see cref="RidgeParts"/>. Each 2 × 2 tile is computed per segment and summed per part.</summary>
internal sealed class PartGrams(Arena arena)
{
    /// <summary>The number of long columns that are kept in the L2 cache while all other columns are multiplied by them.</summary>
    private const int Band = 8;

    /// <summary>The Gram matrix of each part, and the two rows of the current tile for each segment.</summary>
    private ComplexTable _grams = new(arena, 0, 0), _tiles = new(arena, 0, 0);

    /// <summary>Returns a row for each part, laid out as in <see cref="LaneCholesky"/>. An odd last column is paired with itself.</summary>
    [MethodImpl(Lanes.Kernel)]
    public ComplexTable Form(ComplexTable columns, int count, RidgeParts overlap)
    {
        _grams = _grams.AtLeast(overlap.All.Length, LaneCholesky.Entries(count));
        _tiles = _tiles.AtLeast(2, 2 * overlap.Sums.Slots);
        int[] offsets = overlap.Offsets;
        for (int band = 0; band < count; band += Band)
        {
            for (int b = 0, end = Math.Min(band + Band, count); b < end; b += 2)
            {
                for (int a = Math.Max(band, b); a < end; a += 2)
                {
                    FindTiles(columns[b], columns[Math.Min(b + 1, count - 1)], columns[a], columns[Math.Min(a + 1, count - 1)], offsets);
                    for (int row = a; row < a + 2 && row < count; row++)
                    {
                        SumTiles(overlap.Sums, _tiles[row - a], LaneCholesky.Entries(row) + b, b < row);
                    }
                }
            }
        }

        return _grams;
    }

    [MethodImpl(Lanes.Kernel)]
    private void FindTiles(ComplexSpan left, ComplexSpan right, ComplexSpan top, ComplexSpan bottom, int[] offsets)
    {
        ComplexSpan upper = _tiles[0], lower = _tiles[1];
        for (nint segment = 0; segment + 1 < offsets.Length; segment++)
        {
            Tile transposed = Tile.Of(left, right, top, bottom, offsets[segment], offsets[segment + 1]);
            upper[2 * segment] = transposed.TopLeft;
            upper[2 * segment + 1] = transposed.BottomLeft;
            lower[2 * segment] = transposed.TopRight;
            lower[2 * segment + 1] = transposed.BottomRight;
        }
    }

    /// <summary>Sums one row of a tile at a time, so that the values of all segments fit in the L1 cache.</summary>
    /// <param name="index">The index of the row's left entry in a Gram matrix.</param>
    /// <param name="hasRight">False where the right entry is above the diagonal.</param>
    [MethodImpl(Lanes.Kernel)]
    private void SumTiles(SubsetSums sums, ComplexSpan halves, int index, bool hasRight)
    {
        int stride = _grams.Length;
        nint second = hasRight ? 1 : 0;
        ComplexSpan grams = _grams.All;
        foreach (SubsetSums.Step step in sums.Steps)
        {
            ComplexLanes left = default, right = default;
            foreach (nint term in step.Terms)
            {
                left += halves[2 * term];
                right += halves[2 * term + 1];
            }

            ComplexSpan target = step.Subset >= 0 ? grams.From(step.Subset * stride + index) : halves.From(2 * step.Slot);
            target[second] = right;
            target[0] = left;
        }
    }
}
