using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>
/// Forms Hᴴ H for each of some <see cref="RidgeParts"/>: a tile at a time for every segment, and then the parts' sums of it.
/// </summary>
internal sealed class PartGrams(Arena arena)
{
    /// <summary>This many long columns stay in the second-level cache while the others pass.</summary>
    private const int Band = 8;

    /// <summary>A Gram matrix for each part; and the two rows of one tile, for each segment.</summary>
    private ComplexTable _grams = new(arena, 0, 0), _tiles = new(arena, 0, 0);

    /// <summary>Returns a row for each part, as <see cref="LaneCholesky"/> takes it. An odd last column is paired with itself.</summary>
    [MethodImpl(Lanes.Kernel)]
    public ComplexTable Form(ComplexTable columns, int count, RidgeParts overlap)
    {
        _grams = _grams.AtLeast(overlap.All.Length, LaneCholesky.Entries(count));
        _tiles = _tiles.AtLeast(2, 2 * overlap.Sums.Places);
        int[] edges = overlap.Edges;
        for (int band = 0; band < count; band += Band)
        {
            for (int b = 0, end = Math.Min(band + Band, count); b < end; b += 2)
            {
                for (int a = Math.Max(band, b); a < end; a += 2)
                {
                    FindTiles(columns[b], columns[Math.Min(b + 1, count - 1)], columns[a], columns[Math.Min(a + 1, count - 1)], edges);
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
    private void FindTiles(ComplexSpan left, ComplexSpan right, ComplexSpan top, ComplexSpan bottom, int[] edges)
    {
        ComplexSpan upper = _tiles[0], lower = _tiles[1];
        for (nint segment = 0; segment + 1 < edges.Length; segment++)
        {
            Tile turned = Tile.Of(left, right, top, bottom, edges[segment], edges[segment + 1]);
            upper[2 * segment] = turned.TopLeft;
            upper[2 * segment + 1] = turned.BottomLeft;
            lower[2 * segment] = turned.TopRight;
            lower[2 * segment + 1] = turned.BottomRight;
        }
    }

    /// <summary>Half a tile at a time, so that those of all segments fit the first-level cache.</summary>
    /// <param name="place">Of its left entry in a Gram matrix.</param>
    /// <param name="hasRight">False where the right entry is above the diagonal.</param>
    [MethodImpl(Lanes.Kernel)]
    private void SumTiles(SubsetSums sums, ComplexSpan halves, int place, bool hasRight)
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

            ComplexSpan kept = step.Subset >= 0 ? grams.From(step.Subset * stride + place) : halves.From(2 * step.Place);
            kept[second] = right;
            kept[0] = left;
        }
    }
}
