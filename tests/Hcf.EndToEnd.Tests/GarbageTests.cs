namespace Hcf.EndToEnd.Tests;

public class GarbageTests
{
    private const long Budget = 32 << 20;

    [Fact]
    public void No_more_garbage_piles_up_than_the_budget_however_large_the_processors_cache_is()
    {
        // This variable stands for a cache of 256 MB, from which the collector would take its budget.
        Dictionary<string, string> probe = new(StartupHook.GarbageProbe) { ["DOTNET_GCgen0size"] = "10000000" };

        string printed = HcfProcess.Run(["--version"], environment: probe).Succeeded().Output;

        double[] seen = [.. printed.Split('\n')[0].Split(' ').Select(SmallStudy.Number)];
        Assert.Equal(Budget, seen[0]);
        Assert.InRange(seen[1], 1, 1.01 * Budget);
    }

    [Fact]
    public void A_sweep_runs_under_a_cap_that_holds_only_one_of_its_cases()
    {
        using Scratch scratch = new();
        string study = scratch.Write("large.toml", """
            preset = "square"
            epochs = 1
            architectures = ["cf"]
            schemes = ["downlink/mr/equal"]
            network = { antennas = 4000, clustering = "user-centric" }
            sweep.network.users = [400, 408, 416]
            """);

        // Each case takes about 230 MB of these 336.
        HcfProcess.Run(["run", study, "--out", scratch.PathOf("run")], environment: new() { ["DOTNET_GCHeapHardLimit"] = "14000000" })
            .Succeeded();

        Assert.Equal(["1", "1", "1"], SmallStudy.Table(File.ReadAllText(scratch.PathOf("run/summary.csv"))).Select(row => row["epochs"]));
    }
}
