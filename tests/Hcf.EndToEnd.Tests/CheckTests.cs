using Hcf.Cli.Checking;
using Hcf.Fronthaul;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.EndToEnd.Tests;

public class CheckTests
{
    [Fact]
    public void It_lists_each_case_with_what_it_needs()
    {
        string output = HcfProcess.RunInNewProcess(["check", "paper", "--epochs", "1000"]).Succeeded().Output;

        Assert.StartsWith("paper is valid: 8 cases of 1000 epochs, seed 1.", output, StringComparison.Ordinal);
        Assert.Matches(@"\n6 +hcf +macro +73 +384 +16 +[0-9.]+ \w+ +[0-9.]+ [kM]B +[0-9.]+ [kM]B\r?\n", output);
        Assert.Matches(@"\nTime +about .*\nMemory +about .*\nDisk +about ", output);
    }

    [Fact]
    public void Disk_is_eight_bytes_for_each_stored_number()
    {
        // 4 users' SE and 16 fronthaul figures are 160 B an epoch.
        Finished check = HcfProcess.Run(
            "check", "micro", "--epochs", "100000000",
            "--set", "architectures=cf", "--set", "schemes=uplink/mr/full", "--set", "network.users=4");

        Assert.Contains("Disk    about 16 GB", check.Succeeded().Output, StringComparison.Ordinal);
    }

    [Fact]
    public void Ten_thousand_cases_fit_on_a_screen_unless_all_are_asked_for()
    {
        string values = $"[{string.Join(',', Enumerable.Range(1, 50))}]";
        string[] arguments = ["check", "micro", "--set", $"sweep.network.users={values}", "--set", $"sweep.area.radius_m={values}"];

        string brief = HcfProcess.Run(arguments).Succeeded().Output;

        Assert.Contains("10000 cases", brief, StringComparison.Ordinal);
        Assert.InRange(brief.Split('\n').Length, 20, 45);
        Assert.InRange(HcfProcess.Run([.. arguments, "--all"]).Succeeded().Output.Split('\n').Length, 10_000, 10_020);
    }

    [Theory]
    [InlineData("paper")]
    [InlineData("examples/methods.toml")]
    [InlineData("examples/campus.toml")]
    [InlineData("micro", "--set", "sweep.channel.shadowing_decorrelation_m=0,9", "--set", "sweep.network.users=8,16")]
    [InlineData("micro", "--set", "sweep.area.placement=uniform-area,uniform-radius",
        "--set", "sweep.network.clustering=none,user-centric")]
    public void A_sound_study_fits_80_columns_with_each_swept_value_and_gets_no_warning(params string[] study)
    {
        Finished check = HcfProcess.Run(["check", .. study], Checkout.PathOf()).Succeeded();

        Assert.Empty(check.Error);
        Assert.All(check.Output.Split('\n'), line => Assert.InRange(line.Length, 0, 80));
        Assert.All(
            study.Where(set => set.StartsWith("sweep.", StringComparison.Ordinal))
                .SelectMany(set => set["sweep.".Length..].Split('=', ',')),
            word => Assert.Contains(word, check.Output, StringComparison.Ordinal));
    }

    [Fact]
    public void Its_trial_of_the_links_finds_the_late_and_lost_shares_that_the_run_will()
    {
        Case @case = StudyLoader.Load("micro", [
            "architectures=hcf", "schemes=uplink/{mr,local-mr}/full", "network.clustering=user-centric",
            "fronthaul={topology='tree', link_gbps=2, loss=0.01}"]).Cases[0];
        FronthaulLoad[][] loads = [.. new Simulator(@case.ToSimulation()).Results(0, 3).Select(epoch => epoch.Loads.ToArray())];

        Evidence trial = Forecast.WithTrial(new Evidence(0, @case, Epochs: 3, [], []), hasTime: () => true);

        Assert.All([0, 1], kind =>
        {
            Assert.InRange(trial.Fronthaul[kind][Metrics.LateShare], 0.01, 1);
            Near.Equal(loads.Average(epoch => epoch[kind].LateShare), trial.Fronthaul[kind][Metrics.LateShare], 1e-12);
            Near.Equal(loads.Average(epoch => epoch[kind].LostShare), trial.Fronthaul[kind][Metrics.LostShare], 1e-12);
        });
    }

    [Fact]
    public void A_name_stays_text()
    {
        string output = HcfProcess.Run("check", "micro", "--set", "name=\"[red]<b>\\u001b[2J\"").Succeeded().Output;

        Assert.StartsWith(@"[red]<b>\u001B[2J is valid", output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_bad_point_of_a_sweep_is_named_with_its_line()
    {
        using Scratch scratch = new();
        scratch.Write("sweep.toml", "[sweep]\n\"network.central_share\" = [0.25, 0.3]\n");

        HcfProcess.Run(["check", "sweep.toml"], scratch.Folder)
            .WasRefused("sweep.toml:2: network.central_share 0.3", "Try 0.28125 or 0.3125.");
    }

    [Fact]
    public void A_path_is_relative_to_where_it_was_typed()
    {
        using Scratch scratch = new();
        Directory.CreateDirectory(scratch.PathOf("plans"));
        scratch.Write("plans/study.toml", "area.sites_file = 'places.csv'");
        scratch.Write("plans/places.csv", "x_m,y_m\n1,2\n3,4");
        scratch.Write("places.csv", "x_m,y_m\n1,2\n3,4\n5,6");

        Finished check = HcfProcess.Run(["check", "plans/study.toml", "--set", "area.users_file=places.csv"], scratch.Folder);

        Assert.Matches(@"0 +custom +2 +8 +3 ", check.Succeeded().Output);
    }

    [Fact]
    public void A_cap_on_memory_refuses_a_case_that_would_not_fit() => HcfProcess
        .Run(
            ["check", "square", "--set", "architectures=cf", "--set", "network.antennas=16384", "--set", "network.users=1024"],
            environment: new() { ["DOTNET_GCHeapHardLimit"] = "10000000" })
        .WasRefused("of memory for one worker", "the limit here is 268 MB");
}
