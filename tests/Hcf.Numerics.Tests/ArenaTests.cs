using System.Runtime.InteropServices;
using CsCheck;

namespace Hcf.Numerics.Tests;

public class ArenaTests
{
    private static readonly Gen<int> Size = Gen.OneOf(Gen.Int[0, 200], Gen.Int[1500, 2500]);

    [Fact]
    public void Whatever_an_arena_held_before_tables_are_zero_aligned_and_apart() => Size.Array[0, 20].Array[1, 6].Holds(rounds =>
    {
        (Arena arena, Arena other) = (new(), new());
        List<LaneTable> outside = [];
        foreach (int[] sizes in rounds)
        {
            arena.Reset();
            (double[] Values, int Offset)[] taken = Array.ConvertAll(sizes, arena.Take);
            outside.Add(new LaneTable(other, 1, 100));
            foreach (((double[] values, int offset), int size) in taken.Zip(sizes))
            {
                Assert.Equal(0, Marshal.UnsafeAddrOfPinnedArrayElement(values, offset) % 64);
                Assert.Equal(new double[size + 8], values[offset..(offset + size + 8)]);
                values.AsSpan(offset, size).Fill(7);
            }
        }

        Assert.All(outside, table => Assert.Equal(new double[100], table.Row(0).ToArray()));
    });

    [Fact]
    public void After_its_first_case_an_arena_makes_one_more_array()
    {
        Arena arena = new();
        double[][] NextCase()
        {
            arena.Reset();

            // One is too large for a slab, which would put the others into one array even without reuse.
            return Array.ConvertAll([5000, 1000, 5, 77], size => arena.Take(size).Values);
        }

        NextCase();

        Assert.Single(NextCase().Concat(NextCase()).Distinct());
    }

    [Fact]
    public void Each_arenas_small_tables_lie_together()
    {
        Arena[] arenas = [new(), new()];

        double[][][] arrays = [.. Enumerable.Range(0, 20).Select(_ => Array.ConvertAll(arenas, arena => arena.Take(64).Values))];

        Assert.NotSame(Assert.Single(arrays.Select(pair => pair[0]).Distinct()), Assert.Single(arrays.Select(pair => pair[1]).Distinct()));
    }

    [Fact]
    public void A_reset_makes_the_earlier_tables_stale()
    {
        Arena arena = new();
        LaneTable earlier = new(arena, 2, 3);

        arena.Reset();

        Assert.Equal((true, false), (earlier.IsStale, new LaneTable(arena, 2, 3).IsStale));
#if DEBUG
        Assert.Throws<ObjectDisposedException>(() => earlier[1, 1]);
        Assert.Throws<ObjectDisposedException>(() => earlier[1].Sum());
        Assert.Throws<ObjectDisposedException>(() => earlier.Row(1).Length);
#endif
    }
}
