using CsCheck;
using Hcf.Fronthaul;
using Hcf.Studies;

namespace Hcf.Results.Tests;

/// <summary>Compares two studies in one folder with the simulated results of single studies that sweep over both.</summary>
public sealed class MixingTests : IDisposable
{
    /// <summary>Each key with some values. Most have an effect only under some value of another.</summary>
    private static readonly (string Key, string[] Values)[] Choices =
    [
        ("fronthaul.bits", ["none", "4", "6"]),
        ("fronthaul.codec", ["lloyd-max", "bfp"]),
        ("fronthaul.topology", ["star", "chain", "tree"]),
        ("fronthaul.stripes", ["1", "2"]),
        ("network.clustering", ["none", "near-best", "small-cells"]),
        ("network.cluster_margin_db", ["1", "60"]),
        ("network.users", ["2", "3", "5"]),
        ("radio.pilot_length", ["1", "2"]),
        ("network.ap_antennas", ["2", "4"]),
        ("network.central_share", ["0.25", "0.5"]),
        ("channel.path_loss", ["umi", "cost-hata", "uma"]),
        ("channel.shadowing_db", ["4", "9"]),
        ("channel.carrier_mhz", ["1500", "2000"]),
        ("channel.indoor_share", ["0", "1"]),
        ("channel.wall_loss", ["mixed", "simple"]),
        ("preset", ["micro", "macro"]),
    ];

    /// <summary>Indices into the choices: a swept key, followed by the keys whose effect or default depends on it.</summary>
    private static readonly int[][] Families =
        [[0, 1], [2, 3], [4, 5], [6, 7], [8, 9], [10, 11, 12, 13, 14], [13, 10, 14], [15, 11, 7, 12], [9, 0, 2]];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_folder_accepts_a_second_study_only_if_one_fresh_run_gives_the_results_of_both()
    {
        int[] verdicts = [0, 0];
        Gen.Int.Holds(seed => verdicts[IsAccepted(new Random(seed)) ? 1 : 0]++, 250);

        Assert.All(verdicts, count => Assert.InRange(count, 50, 200));
    }

    [Theory]
    [InlineData("none,4", "6,8")]
    [InlineData("4,none", "6,8")]
    [InlineData("none,4", "none,8")]
    public void Another_codec_is_refused_in_any_order_of_the_cases(string first, string second)
    {
        using MadeUpRun run = new();
        run.Fill($"sweep.fronthaul.bits={first}");

        Assert.Contains(
            "fronthaul.codec is \"lloyd-max\" in the folder and \"bfp\" in this study",
            Assert.Throws<BadInputException>(() => run.Open($"sweep.fronthaul.bits={second}", "fronthaul.codec=bfp")).Message,
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("x_m,y_m\n0,0\n50,0", null)]
    [InlineData("x_m,y_m\n0,0\n51,0", "area.sites")]
    [InlineData("x_m,y_m,antennas\n0,0,\n50,0,3", "antennas of site 1")]
    [InlineData("x_m,y_m,power_mw\n0,0,\n50,0,3", "power_mw of site 1")]
    [InlineData("x_m,y_m,role\n0,0,cbs\n50,0,", "role")]
    [InlineData("x_m,y_m,parent\n0,0,\n50,0,0", "fronthaul.topology")]
    public void A_sites_file_that_was_edited_is_refused_though_the_sweep_changes_its_sites(string edited, string? cause)
    {
        using MadeUpRun run = new();
        string[] custom = ["architectures=custom", $"area.sites_file={_scratch.Write("sites.csv", "x_m,y_m\n0,0\n50,0")}"];
        run.Fill([.. custom, "sweep.network.ap_antennas=2,4"]);
        _scratch.Write("sites.csv", edited);

        Exception? refusal = Record.Exception(() => run.Fill([.. custom, "sweep.network.ap_antennas=[8]"]));

        Assert.Equal(cause is null, refusal is null);
        Assert.Contains(cause ?? "", refusal?.Message ?? "", StringComparison.Ordinal);
    }

    private static bool IsAccepted(Random random)
    {
        int[] family = Families[random.Next(Families.Length)];
        (string swept, string[] values) = Choices[family[0]];
        string[] Some(string[] all) => [.. all.OrderBy(_ => random.Next()).Take(random.Next(1, all.Length + 1))];
        string? Setting(int key) => random.Next(3) == 0 ? null : $"{Choices[key].Key}={Some(Choices[key].Values)[0]}";
        string[] all = ["cellular", "cf", "hcf"];
        Draft first = new(swept, Some(values), Some(all), [.. family[1..].Select(Setting)]);
        int changed = random.Next(first.Settings.Length);
        Draft second = new(
            swept, Some(values), Some(all), [.. first.Settings.Select((kept, at) => at == changed ? Setting(family[at + 1]) : kept)]);

        string? refusal = RefusalOf(first, second);

        Assert.Equal(refusal, RefusalOf(first.Reversed, second.Reversed));
        Assert.True(refusal is null || !first.Settings.SequenceEqual(second.Settings), refusal);
        if (refusal is null)
        {
            (string, string)[] both = [.. Results(first), .. Results(second)];
            Draft neither = first with { Settings = [.. first.Settings.Intersect(second.Settings)] };
            Assert.True(
                new[] { first, second, neither }
                    .Any(each => !both.Except(Results(each with { Values = values, Architectures = all })).Any()),
                $"{string.Join(' ', first.Sets)}\n{string.Join(' ', second.Sets)}");
        }

        return refusal is null;
    }

    private static string? RefusalOf(Draft first, Draft second)
    {
        RunContents stored = RunScope.For(RunRequest.Of(MadeUpRun.Study(first.Sets), null), "test", null, "run").Contents;
        stored.Parts.ToList().ForEach(part => part.Stored.Add(new EpochRange(0, 1)));
        try
        {
            RunScope.For(RunRequest.Of(MadeUpRun.Study(second.Sets), null), "test", stored, "run");
            return null;
        }
        catch (BadInputException refusal)
        {
            return refusal.Message;
        }
    }

    private static IEnumerable<(string Label, string Results)> Results(Draft draft) => MadeUpRun.Study(draft.Sets).Cases.Select(@case =>
    {
        EpochResult epoch = new Simulator(@case.ToSimulation()).Results(0, 1).Single();
        return ($"{@case.Architecture} {@case.ValueOf(draft.Swept)}", $"{ValueText.Plain(epoch.Schemes[0].Se)} {epoch.Loads[0]}");
    });

    /// <param name="Settings">Null for a key that is not given.</param>
    private sealed record Draft(string Swept, string[] Values, string[] Architectures, string?[] Settings)
    {
        public Draft Reversed =>
            this with { Values = [.. Enumerable.Reverse(Values)], Architectures = [.. Enumerable.Reverse(Architectures)] };

        public string[] Sets =>
        [
            "network.antennas=16", .. Settings.OfType<string>(),
            $"architectures=[{string.Join(',', Architectures)}]", $"sweep.{Swept}=[{string.Join(',', Values)}]",
        ];
    }
}
