using System.Text.Json;

namespace Hcf.EndToEnd.Tests;

/// <summary>Own rules in each language get the documented arguments, and give the samples of the rules that they restate.</summary>
public sealed class RestatedRuleTests : IDisposable
{
    private readonly RuleStudy _study = new();

    public static TheoryData<string> Languages => ["py", "m", "dll"];

    public void Dispose() => _study.Dispose();

    [SkippableTheory]
    [MemberData(nameof(Languages))]
    public void Restated_rules_give_the_built_in_samples_on_ideal_and_on_quantised_lossy_links(string language)
    {
        string file = Interpreters.Restated(language);
        string Table(string name, string function, string more = "") =>
            $"[rules.my-{name}]\nfile = '{file}'\nfunction = '{function}'\n{more}";
        _study.Write($$"""
            schemes = [
              "uplink/{mr,my-mr,mmse,my-mmse,local-mmse,my-local-mmse}/{full,fractional,my-fractional}",
              "downlink/{mr,local-mmse,my-local-mmse}/{equal,my-equal}",
              "downlink/{mmse,my-mmse}/fractional",
            ]
            [sweep.together]
            "radio.pilot_assignment" = ["round-robin", "my-round-robin", "round-robin", "my-round-robin", "greedy", "greedy"]
            "network.clustering" = ["none", "none", "small-cells", "my-small-cells", "user-centric", "none"]
            "fronthaul.bits" = ["none", "none", 4, 4, 4, 4]
            "fronthaul.loss" = [0, 0, 0.05, 0.05, 0.05, 0.05]
            {{Table("round-robin", "round_robin")}}
            {{Table("small-cells", "small_cells")}}
            {{Table("fractional", "fractional", "exponent = 0.5")}}
            {{Table("equal", "equal")}}
            {{Table("mr", "mr")}}
            {{Table("mmse", "mmse")}}
            {{Table("local-mmse", "mmse", "processing = 'local'")}}
            """);

        Finished run = _study.Run("--epochs", "2").Succeeded();

        Assert.DoesNotContain("The rule", run.Error, StringComparison.Ordinal);
        IGrouping<string, double>[] alike =
        [
            .. SmallStudy.Table(_study.Export()).GroupBy(
                row => string.Join(',', row.Where(cell => cell.Key is not ("case" or "se")).Select(cell => cell.Value))
                    .Replace("my-", "", StringComparison.Ordinal),
                row => SmallStudy.Number(row["se"])),
        ];
        Assert.Equal(4 * 9 * 2 * 4, alike.Length);
        Assert.All(alike, samples => Assert.True(samples.Count() >= 2));
        Assert.All(alike, samples => Near.Equal(samples.Min(), samples.Max(), 1e-9, samples.Key));
    }

    [SkippableTheory]
    [MemberData(nameof(Languages))]
    public void Restated_rules_give_the_built_in_samples_with_moving_users_and_phase_errors(string language)
    {
        string file = Interpreters.Restated(language);
        string[] schemes =
        [
            "uplink/my-mmse/my-fractional", "uplink/my-local-mmse/full", "downlink/my-mmse/fractional", "downlink/mr/my-equal",
            "downlink/my-local-mmse/my-equal",
        ];
        static string BuiltIn(string name) => name.Replace("my-", "", StringComparison.Ordinal);
        _study.Write($$"""
            schemes = {{JsonSerializer.Serialize(schemes.Concat(schemes.Select(BuiltIn)))}}
            channel.speed_kmh = 50
            radio.phase_error_deg = 20
            fronthaul = { bits = 4, loss = 0.05, precoder_delay_us = 200 }
            rules.my-fractional = { file = '{{file}}', function = "fractional", exponent = 0.5 }
            rules.my-equal = { file = '{{file}}', function = "equal" }
            rules.my-mmse = { file = '{{file}}', function = "mmse" }
            rules.my-local-mmse = { file = '{{file}}', function = "mmse", processing = "local" }
            """);

        _study.Run("--epochs", "2").Succeeded();

        ILookup<string, double> se = SmallStudy.Table(_study.Export()).ToLookup(row => row["scheme"], row => SmallStudy.Number(row["se"]));
        Assert.All(schemes, own => Near.Equal([.. se[BuiltIn(own)]], [.. se[own]], 1e-9, own));
        Assert.Equal(8, se[schemes[0]].Count());
    }

    [SkippableFact]
    public void Own_rules_also_work_with_streams_solvers_and_symbols()
    {
        string file = Interpreters.Restated("py");
        _study.Write($$"""
            schemes = ["uplink/stream-mmse/{fractional,mine}", "{uplink,downlink}/{mmse,my-mmse,local-mmse,my-local}/{fractional,sum-se}"]
            fidelity = "signal"
            fronthaul = { topology = "tree", bits = 5, stream_bits = 12, loss = 0.02 }
            rules.mine = { file = '{{file}}', function = "fractional", exponent = 0.5 }
            rules.my-mmse = { file = '{{file}}', function = "mmse" }
            rules.my-local = { file = '{{file}}', function = "mmse", processing = "local" }
            """);

        _study.Run("--epochs", "2").Succeeded();

        Dictionary<string, string>[] signals = SmallStudy.Table(File.ReadAllText(Path.Combine(_study.Folder, "signal.csv")));
        double[] Errors(string scheme) =>
            [.. signals.Where(row => row["scheme"] == scheme).Select(row => SmallStudy.Number(row["evm2_measured"]))];
        Near.Equal(_study.Se("uplink/stream-mmse/fractional"), _study.Se("uplink/stream-mmse/mine"), 1e-9);
        foreach (string link in (string[])["uplink", "downlink"])
        {
            Assert.NotEmpty(Errors($"{link}/mmse/fractional"));
            Near.Equal(Errors($"{link}/mmse/fractional"), Errors($"{link}/my-mmse/fractional"), 1e-6);
            Near.Equal(Errors($"{link}/local-mmse/fractional"), Errors($"{link}/my-local/fractional"), 1e-6);
            Near.Equal([_study.Se($"{link}/mmse/sum-se").Sum()], [_study.Se($"{link}/my-mmse/sum-se").Sum()], 1e-6);
        }
    }

    [SkippableTheory]
    [InlineData("py", "mr")]
    [InlineData("py", "local-mmse")]
    [InlineData("m", "mr")]
    [InlineData("dll", "mr")]
    public void A_rule_sees_the_network_of_inspect_and_terms_that_give_its_se(string language, string method)
    {
        string path = _study.Scratch.PathOf("seen");
        _study.Write($"""
            schemes = ["downlink/{method}/record"]
            network.clustering = "near-best"
            channel.elevation_spread_deg = 10
            area.height_gap_m = 10
            fronthaul.loss = 0.1
            [rules.record]
            file = '{Interpreters.Restated(language)}'
            path = '{path}'
            """);

        Assert.DoesNotContain("two different answers", _study.Run("--epochs", "2").Succeeded().Error, StringComparison.Ordinal);

        var seen = JsonElement.Parse(File.ReadAllText($"{path}1"));
        var network = JsonElement.Parse(_study.Read("inspect", "--case", "0", "--epoch", "1-1").Succeeded().Output);
        JsonElement[] sites = [.. network.GetProperty("sites").EnumerateArray()];
        foreach (string key in (string[])["user_xy", "site_xy", "user_power_mw", "noise_dbm", "pilot_length", "coherence_block", "pilots"])
        {
            Near.Equal(Numbers(network.GetProperty(key)), Numbers(seen.GetProperty(key)), 1e-13, key);
        }

        foreach (string key in (string[])["gain_db", "angle_deg", "elevation_deg"])
        {
            double[] byUser = [.. Enumerable.Range(0, 4).SelectMany(k => sites.Select(site => site.GetProperty(key)[k].GetDouble()))];
            Near.Equal(byUser, Numbers(seen.GetProperty(key)), 1e-13, key);
        }

        Assert.Equal([4, 4, 4, 4, 200, 200, 200, 200, 1, 0, 0, 0], ((string[])["antennas", "site_power_mw", "is_central"])
            .SelectMany(key => Numbers(seen.GetProperty(key))));
        Assert.NotEqual(
            seen.GetProperty("random").GetDouble(), JsonElement.Parse(File.ReadAllText($"{path}0")).GetProperty("random").GetDouble());
        Assert.Contains(0, Numbers(seen.GetProperty("serves")));
        Near.Equal(SeFromTerms(seen), _study.Se($"downlink/{method}/record")[4..], 1e-9);
    }

    [SkippableFact]
    public void Relative_downlink_powers_are_scaled_until_the_busiest_site_is_at_its_limit()
    {
        _study.Write("schemes = ['downlink/mmse/mine']", "mine.py", "def mine(): return [3e5, 6e5, 0, 12e5]");
        _study.Run("--epochs", "1").Succeeded();
        var network = JsonElement.Parse(_study.Read("inspect", "--case", "0", "--epoch", "0").Succeeded().Output);
        string file = _study.Scratch.Write("net.json", $"{{\"eta\": [1, 2, 0, 4],{network.GetRawText()[1..]}");

        JsonElement answer = JsonElement
            .Parse(HcfProcess.Run("eval", file, "--scheme", "downlink/mmse/given", "--blocks", "10").Succeeded().Output)
            .GetProperty("downlink/mmse/given");

        double[][] eta = answer.GetProperty("eta").Deserialize<double[][]>()!;
        Near.Equal(1, Enumerable.Range(0, 4).Max(site => eta.Sum(user => user[site])), 1e-12);
        Near.Equal([1, 2, 0, 4], [.. eta.Select(user => user.Sum() / eta[0].Sum())], 1e-12);
        Near.Equal(Numbers(answer.GetProperty("se")), _study.Se("downlink/mmse/mine"), 1e-9);
    }

    [SkippableTheory]
    [InlineData("py", "import helper, os\ndef mine(): return [helper.VALUE * float(open('data.txt').read())] * 4", "VALUE = {0}")]
    [InlineData("m", "function eta = mine(d)\n  eta = helper() * load('data.txt') * ones(4, 1);\n", "function v = helper()\n v = {0};")]
    public void Two_rules_in_one_interpreter_keep_their_own_files_and_helpers(string language, string code, string helper)
    {
        foreach ((string rule, string value, string data) in new[] { ("first", "0.5", "0.5"), ("second", "0.25", "2") })
        {
            Directory.CreateDirectory(_study.Scratch.PathOf(rule));
            _study.Scratch.Write(Interpreters.Require($"{rule}/mine.{language}"), code);
            _study.Scratch.Write($"{rule}/helper.{language}", helper.Replace("{0}", value, StringComparison.Ordinal));
            _study.Scratch.Write($"{rule}/data.txt", data);
        }

        string Table(string rule) =>
            $"rules.{rule} = {{ file = '{rule}/mine.{language}', function = 'mine', files = ['helper.{language}', 'data.txt'] }}";
        _study.Write($"schemes = ['uplink/mr/{{first,second}}']\n{Table("first")}\n{Table("second")}");

        _study.Run().Succeeded();

        Assert.Equal(
            [0.75, 0.5],
            SmallStudy.Table(File.ReadAllText(Path.Combine(_study.Folder, "summary.csv")))
                .Select(row => SmallStudy.Number(row["power_saving"])));
    }

    [SkippableTheory]
    [InlineData("mine.PY", "def mine(): return [1] * 4")]
    [InlineData("mine.M", "function eta = mine(d)\n  eta = ones(4, 1);\nend")]
    public void The_ending_of_a_file_may_be_in_upper_case(string file, string code)
    {
        _study.Write("schemes = ['uplink/mr/{full,mine}']", file, code);

        _study.Run().Succeeded();

        Near.Equal(_study.Se("uplink/mr/full"), _study.Se("uplink/mr/mine"), 1e-9);
    }

    private static double[] Numbers(JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.Array => [.. json.EnumerateArray().SelectMany(Numbers)],
        JsonValueKind.Number => [json.GetDouble()],
        _ => [json.GetBoolean() ? 1 : 0],
    };

    /// <summary>The downlink SINR of docs/model.md, for 4 users and 4 sites and the powers of the rule "record".</summary>
    private static double[] SeFromTerms(JsonElement seen)
    {
        double[] Of(string key) => Numbers(seen.GetProperty(key));
        (double[] a, double[] b, double[] c2) = (Of("a"), Of("b"), Of("c2"));
        double[] nu = [.. Of("serves").Select((serves, at) => Math.Sqrt(serves * (at / 4 + 1) / 16))];
        int[] four = [0, 1, 2, 3];
        return Array.ConvertAll(four, k =>
        {
            double signal = Math.Pow(four.Sum(s => a[4 * k + s] * nu[4 * k + s]), 2);
            double contamination = four.Sum(j => Math.Pow(four.Sum(s => b[16 * k + 4 * j + s] * nu[4 * j + s]), 2));
            double interference = Enumerable.Range(0, 16).Sum(js => c2[16 * k + js] * nu[js] * nu[js]);
            return (1 - 2.0 / 200) * Math.Log2(1 + signal / (contamination + interference + 1));
        });
    }
}
