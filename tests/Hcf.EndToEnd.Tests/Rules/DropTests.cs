using System.Text.Json;
using System.Text.Json.Nodes;

namespace Hcf.EndToEnd.Tests;

/// <summary>Drops leave through export and inspect, and decisions come back through eval.</summary>
public sealed class DropTests : IDisposable
{
    private const string Schemes = """
        schemes = ["uplink/mmse/{full,fractional}", "downlink/{mr,mmse,local-mmse}/max-min"]
        network.clustering = "near-best"
        radio.pilot_assignment = "greedy"
        """;

    private readonly RuleStudy _study = new();

    public DropTests()
    {
        _study.Write(Schemes);
        _study.Run("--set", "network.users=3", "--epochs", "5").Succeeded();
    }

    public void Dispose() => _study.Dispose();

    [SkippableTheory]
    [InlineData("npz", "import numpy; arrays = numpy.load(sys.argv[1])")]
    [InlineData("mat", "import scipy.io; arrays = scipy.io.loadmat(sys.argv[1], squeeze_me=True)")]
    public void Exported_drops_are_those_of_inspect_and_their_powers_give_their_se_in_eval(string format, string load)
    {
        Skip.If(format == "mat" && ExternalTool.Run(Interpreters.Python, ["-c", "import scipy"]).ExitCode != 0, "SciPy is not installed.");
        string file = _study.Scratch.PathOf($"drops.{format}");
        _study.Read("export", "--drops", "--case", "0", "--to", file).Succeeded();

        JsonNode arrays = JsonNode.Parse(ExternalTool.Output(Interpreters.Python,
            ["-c", $"import json, sys; {load}; print(json.dumps({{k: arrays[k].tolist() for k in arrays if k[0] != '_'}}))", file]))!;

        JsonNode[] networks = Lines(_study.Read("inspect", "--case", "0", "--epoch", "0-4").Succeeded().Output);
        Assert.Equal([0, 1, 2, 3, 4], Numbers(arrays["epoch"]));
        Assert.All(
            (string[])["user_xy", "site_xy", "pilots"],
            key => Assert.Equal(networks.SelectMany(each => Numbers(each[key])), Numbers(arrays[key])));
        (JsonNode Site, int User)[] links =
            [.. from network in networks from user in Enumerable.Range(0, 3) from site in network["sites"]!.AsArray() select (site, user)];
        Assert.Equal(links.Select(link => (double)link.Site["gain_db"]![link.User]!), Numbers(arrays["gain_db"]));
        Assert.Equal(
            links.Select(link => link.Site["serves"] is not { } users || Numbers(users).Contains(link.User) ? 1.0 : 0),
            Numbers(arrays["serves"]));
        string[] schemes =
            ["uplink/mmse/full", "uplink/mmse/fractional", "downlink/mr/max-min", "downlink/mmse/max-min", "downlink/local-mmse/max-min"];
        foreach (string scheme in schemes)
        {
            string name = scheme.Replace('/', '_').Replace('-', '_');
            string given = $"{scheme[..scheme.LastIndexOf('/')]}/given";
            foreach ((int epoch, JsonNode network) in networks.Index())
            {
                network["eta"] = arrays[$"eta_{name}"]![epoch]!.DeepClone();
            }

            string lines = _study.Scratch.Write("lines.json", string.Join('\n', networks.Select(network => network.ToJsonString())));
            JsonNode[] answers = Lines(HcfProcess.Run("eval", lines, "--scheme", given, "--blocks", "10").Succeeded().Output);
            Assert.Equal(_study.Se(scheme), Numbers(arrays[$"se_{name}"]));
            Near.Equal(Numbers(arrays[$"se_{name}"]), [.. answers.SelectMany(answer => Numbers(answer[given]!["se"]))], 1e-4, scheme);
        }
    }

    [SkippableFact]
    public void Octave_reads_exported_drops_with_the_epoch_as_the_first_axis()
    {
        string file = _study.Scratch.PathOf("drops.mat");
        _study.Read("export", "--drops", "--to", file).Succeeded();

        string printed = ExternalTool.Output(Interpreters.Octave,
            ["--no-window-system", "--quiet", "--eval", $"load('{file}'); printf('%d ', size(gain_db), islogical(serves), size(epoch))"]);

        Assert.StartsWith("5 3 4 1 5 1 ", printed, StringComparison.Ordinal);
    }

    [Fact]
    public void Eval_answers_each_line_of_standard_input_before_it_gets_the_next_and_goes_on_after_a_bad_one()
    {
        string[] networks = _study.Read("inspect", "--case", "0", "--epoch", "1-2").Succeeded().Output.TrimEnd().Split('\n');
        using var eval = HcfProcess.StartWithInput("eval", "-", "--scheme", "uplink/mmse/full", "--blocks", "10");

        string[] lines = [networks[0], networks[0].Replace("pilots", "pilot", StringComparison.Ordinal), networks[1]];
        foreach ((int before, string line) in lines.Index())
        {
            eval.Input.Write($"{line}\r\n\n");
            eval.WaitUntil(() => eval.Output.Count(letter => letter == '\n') == before + 1);
        }

        eval.Input.Close();
        Assert.Equal(2, eval.WaitForExit().ExitCode);
        JsonNode[] answers = Lines(eval.Output);
        Assert.StartsWith("standard input:3: unknown key \"pilot\"", (string)answers[1]["error"]!, StringComparison.Ordinal);
        Near.Equal(
            _study.Se("uplink/mmse/full")[3..9],
            [.. new[] { answers[0], answers[2] }.SelectMany(each => Numbers(each["uplink/mmse/full"]!["se"]))], 1e-9);
    }

    [Fact]
    public void One_network_gives_the_same_answer_from_standard_input_and_from_a_file_of_one_line()
    {
        string network = _study.Read("inspect", "--case", "0", "--epoch", "0").Succeeded().Output;
        string expected = HcfProcess.Run("eval", _study.Scratch.Write("net.json", network)).Succeeded().Output;
        using var piped = HcfProcess.StartWithInput("eval", "-");
        piped.Input.Write(network);
        piped.Input.Close();
        string line = network.Replace("\n", "", StringComparison.Ordinal);

        Assert.Equal(expected, piped.WaitForExit().Succeeded().Output);
        Assert.Equal(expected, HcfProcess.Run("eval", _study.Scratch.Write("line.json", line)).Succeeded().Output);
        Assert.Single(Lines(HcfProcess.Run("eval", _study.Scratch.Write("line.jsonl", line)).Succeeded().Output));
    }

    [Theory]
    [InlineData("uplink/mr/given", "", "takes its powers from the key eta")]
    [InlineData("uplink/mr/given", "[1, 2, 1]", "eta does not suit an uplink: it gives 2 for user 1")]
    [InlineData("downlink/mr/given", "[1, 1, 1]", "the shape must be [3, 4], which is [user, site]")]
    [InlineData("downlink/mr/given", "[[1, 0], [1], [1, 0]]", "eta[1] has 1 item, and it needs 2")]
    public void Given_powers_are_checked(string scheme, string eta, string cause)
    {
        string network = _study.Read("inspect", "--case", "0", "--epoch", "0").Succeeded().Output;
        string file = _study.Scratch.Write("net.json", eta.Length == 0 ? network : $"{{\"eta\": {eta},{network[1..]}");
        HcfProcess.Run("eval", file, "--scheme", scheme).WasRefused("net.json", cause);
    }

    [Fact]
    public void Options_that_do_not_fit_together_are_refused()
    {
        _study.Read("export", "--to", "x.npz").WasRefused("add --drops");
        _study.Read("export", "--to", "x.csv", "--drops").WasRefused(".npz or .mat");
        _study.Read("export", "--to", "x.csv", "--case", "0").WasRefused("--case is for --drops");
        _study.Read("inspect", "--case", "0", "--epoch", "5-2").WasRefused("The end of --epoch");
        _study.Read("inspect", "--case", "0", "--epoch", "0-2", "--trace", "x.json").WasRefused("one epoch");
        _study.Run("--set", "schemes=uplink/mmse/given").WasRefused("unknown scheme");
    }

    private static JsonNode[] Lines(string text) => [.. text.TrimEnd().Split('\n').Select(line => JsonNode.Parse(line)!)];

    private static double[] Numbers(JsonNode? json) => json!.GetValueKind() switch
    {
        JsonValueKind.Array => [.. json.AsArray().SelectMany(Numbers)],
        JsonValueKind.Number => [(double)json],
        _ => [(bool)json ? 1 : 0],
    };
}
