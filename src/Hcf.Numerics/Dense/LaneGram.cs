using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>Y Yᴴ for a square matrix in each lane.</summary>
internal static class LaneGram
{
    /// <summary>The number of rows that are kept in the L2 cache while all other rows are multiplied by them.</summary>
    public const int PanelRows = 8;

    /// <param name="rows">Y, row after row. An odd last row is paired with itself.</param>
    /// <param name="gram">Receives scale · Y Yᴴ, column after column.</param>
    [MethodImpl(Lanes.Kernel)]
    public static void Of(ComplexSpan rows, int size, Lanes scale, ComplexSpan gram)
    {
        for (int first = 0; first < size; first += PanelRows)
        {
            for (int a = first; a < size; a += 2)
            {
                for (int b = first; b <= a && b < first + PanelRows; b += 2)
                {
                    int c = Math.Min(a + 1, size - 1);
                    int d = Math.Min(b + 1, size - 1);
                    Tile tile = Tile.Of(rows.From(a * size), rows.From(c * size), rows.From(b * size), rows.From(d * size), 0, size);
                    Set(gram, size, a, b, tile.TopLeft * scale);
                    Set(gram, size, a, d, tile.TopRight * scale);
                    Set(gram, size, c, b, tile.BottomLeft * scale);
                    Set(gram, size, c, d, tile.BottomRight * scale);
                }
            }
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static void Set(ComplexSpan gram, int size, int a, int b, ComplexLanes entry)
    {
        gram[a * size + b] = entry.Conjugate();
        gram[b * size + a] = entry;
    }
}
