using System.Runtime.InteropServices;
using CsCheck;

namespace Hcf.Numerics.Tests;

public class TableRoomTests
{
    private static readonly Gen<int> Size = Gen.OneOf(Gen.Int[0, 200], Gen.Int[1500, 2500]);

    [Fact]
    public void Whatever_a_room_held_before_tables_are_zero_aligned_and_apart() => Size.Array[0, 20].Array[1, 6].Holds(turns =>
    {
        TableRoom room = new();
        List<LaneTable> outside = [];
        foreach (int[] sizes in turns)
        {
            (double[] Values, int Offset)[] taken = room.Furnish(() => Array.ConvertAll(sizes, TableRoom.Take));
            outside.Add(new LaneTable(1, 100));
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
    public void From_its_third_turn_on_a_room_makes_no_more_arrays()
    {
        TableRoom room = new();

        // One is too large for a slab, which would put the others into one array even without a room.
        double[][] Turn() => room.Furnish(() => Array.ConvertAll([5000, 1000, 5, 77], size => TableRoom.Take(size).Values));
        Turn();

        Assert.Single(Turn().Concat(Turn()).Distinct());
    }

    [Fact]
    public void Each_threads_small_tables_lie_together()
    {
        double[][][] arrays = new double[2][][];
        foreach (int index in (int[])[0, 1])
        {
            Thread thread = new(() => arrays[index] = [.. Enumerable.Range(0, 100).Select(_ => TableRoom.Take(64).Values)]);
            thread.Start();
            thread.Join();
        }

        Assert.NotSame(Assert.Single(arrays[0].Distinct()), Assert.Single(arrays[1].Distinct()));
    }
}
