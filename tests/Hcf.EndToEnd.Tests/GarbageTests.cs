namespace Hcf.EndToEnd.Tests;

public class GarbageTests
{
    private const long Budget = 32 << 20;

    [Fact]
    public void No_more_garbage_piles_up_than_the_budget_however_large_the_processors_cache_is()
    {
        // The second variable stands for a cache of 256 MB, from which the collector would take its budget.
        Dictionary<string, string> probe = new()
        {
            ["DOTNET_STARTUP_HOOKS"] = typeof(StartupHook).Assembly.Location,
            ["DOTNET_GCgen0size"] = "10000000",
        };

        string printed = HcfProcess.Run(["--version"], environment: probe).Succeeded().Output;

        double[] seen = [.. printed.Split('\n')[0].Split(' ').Select(SmallStudy.Number)];
        Assert.Equal(Budget, seen[0]);
        Assert.InRange(seen[1], 1, 1.01 * Budget);
    }
}
