namespace Hcf.Results.Tests;

public sealed class PrecisionTests : IDisposable
{
    private readonly MadeUpRun _run = new();

    public void Dispose() => _run.Dispose();

    /// <summary>
    /// With SE spread evenly from 1 to 2 and alike for both users, the interval of n epochs reaches about 1.96 √(0.05 · 0.95 / n) to
    /// either side of 1.05. That is 1.7% at 600 epochs and 1.5% at 800.
    /// </summary>
    [Theory]
    [InlineData(1, 5000, 800)]
    [InlineData(333, 5000, 800)]
    [InlineData(5000, 5000, 800)]
    [InlineData(5000, 250, 250)]
    public void A_case_stops_at_the_first_check_that_it_passes_however_its_epochs_arrive(int step, int cap, int stop)
    {
        using RunStore store = _run.Open("precision=0.0165", $"epochs={cap}");
        StoredPart only = store.Reader.Parts[0];
        var goals = EpochGoals.For(store, default);
        for (int first = 0; first < goals[only]; first += step)
        {
            store.Append([MadeUpRun.Rows(only, first, first + step, Even)]);
            goals.Advance(store.Reader.Cases[0], default);
        }

        Assert.Equal((stop, 0), (only.Stop, only.MissingEpochs));
    }

    [Fact]
    public void Epochs_beyond_the_stop_that_a_run_asked_for_still_count_with_a_warning()
    {
        using (RunStore store = _run.Open("epochs=1000"))
        {
            store.Append([MadeUpRun.Rows(store.Reader.Parts[0], 0, 1000, Even)]);
        }

        using (RunStore store = _run.Open("epochs=1000", "precision=0.0165"))
        {
            Assert.Equal(800, EpochGoals.For(store, default)[store.Reader.Parts[0]]);
            Assert.Contains(
                RunWarnings.OfSamples(store.Reader), text => text.StartsWith("Earlier runs stored 200 epochs", StringComparison.Ordinal));
        }

        Assert.Equal(2001, _run.Export().Length);
    }

    private static double Even(int epoch, int slot) => 1 + (epoch * 0.6180339887498949 % 1);
}
