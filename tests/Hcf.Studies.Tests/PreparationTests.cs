namespace Hcf.Studies.Tests;

public sealed class PreparationTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Slow_work_reports_stops_in_the_middle_of_an_item_and_is_not_repeated()
    {
        using CancellationTokenSource stop = new();
        SemaphoreSlim never = new(0);
        double[] Slow(int item)
        {
            never.Wait(item == 3 ? Timeout.Infinite : 0);
            return [item, 0.1];
        }

        void StopAtThree(string progress)
        {
            if (progress == "3 of 4 items")
            {
                stop.Cancel();
            }
        }

        Preparation first = new(StopAtThree, new PreparedFile(_scratch.Folder, "a"), stop.Token);
        Assert.ThrowsAny<OperationCanceledException>(() => first.Compute("items", [0, 1, 2, 3], item => $"{item}", Slow));
        never.Release();

        Assert.Equal([[0, 0.1], [1, 0.1], [2, 0.1], [-1]], Again("a"));
        Assert.Equal([[-1], [-1], [-1], [-1]], Again("another build"));

        // A line that a crash has cut short is computed again.
        string path = _scratch.PathOf(PreparedFile.FileName);
        File.WriteAllText(path, File.ReadAllText(path)[..^3]);
        Assert.Equal(2, Again("a").Count(numbers => numbers is [-1]));
    }

    /// <summary>Uses a copy of the file. On a busy machine, even this work counts as slow, and would add its results to the file.</summary>
    private double[][] Again(string build)
    {
        using Scratch copy = new();
        File.Copy(_scratch.PathOf(PreparedFile.FileName), copy.PathOf(PreparedFile.FileName));
        return new Preparation(saved: new PreparedFile(copy.Folder, build)).Compute("items", [0, 1, 2, 3], item => $"{item}", _ => [-1]);
    }
}
