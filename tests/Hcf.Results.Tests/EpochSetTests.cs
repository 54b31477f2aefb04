using CsCheck;

namespace Hcf.Results.Tests;

public class EpochSetTests
{
    private static readonly Gen<EpochRange> AnyRange =
        Gen.Select(Gen.Int[0, 60], Gen.Int[0, 15], (first, count) => new EpochRange(first, first + count));

    [Fact]
    public void It_behaves_as_a_set_of_whole_numbers() => Gen.Select(Gen.Select(Gen.Bool, AnyRange).Array[0, 30], AnyRange).Holds(example =>
    {
        ((bool, EpochRange)[] steps, EpochRange probe) = example;
        EpochSet set = new();
        SortedSet<int> plain = [];
        foreach ((bool add, EpochRange range) in steps)
        {
            (add ? set.Add : (Action<EpochRange>)set.Remove)(range);
            (add ? plain.UnionWith : (Action<IEnumerable<int>>)plain.ExceptWith)(Epochs(range));
        }

        Assert.Equal(plain, set.Ranges.SelectMany(Epochs));
        Assert.Equal(plain.Count, set.Count);
        Assert.Equal(plain.Count(epoch => !plain.Contains(epoch - 1)), set.Ranges.Count);
        Assert.Equal(Enumerable.Range(0, 100).TakeWhile(plain.Contains).Count(), set.Prefix);
        Assert.Equal(Epochs(probe).Where(plain.Contains), set.Within(probe).SelectMany(Epochs));
        Assert.Equal(Epochs(probe).Except(plain), set.Missing(probe).SelectMany(Epochs));
    });

    private static IEnumerable<int> Epochs(EpochRange range) => Enumerable.Range(range.First, range.Count);
}
