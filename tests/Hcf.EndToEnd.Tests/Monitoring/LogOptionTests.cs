using System.Net;
using System.Net.Sockets;
using System.Text.Json;

namespace Hcf.EndToEnd.Tests;

public sealed class LogOptionTests : IDisposable
{
    private const string Name = "=1+1 <script>{Run}\n00:00:00 ERR forged";

    private static readonly string[] Named = ["--set", $"name={JsonSerializer.Serialize(Name)}"];

    private readonly SmallStudy _study = new();

    public void Dispose() => _study.Dispose();

    [Fact]
    public async Task Standard_error_the_file_and_Seq_get_the_same_named_events_as_JSON()
    {
        await using SeqStandIn seq = await SeqStandIn.StartAsync();
        using var run = HcfProcess.Start(
            _study.Command("run", [.. Named, "--epochs", "100000000", "--workers", "1", "--log-format", "JSON", "--seq", seq.Url]),
            environment: new() { ["HCF_SEQ_API_KEY"] = SeqStandIn.Key });
        run.WaitUntil(() => seq.Events.Any(each => Text(each, "Event") == "Progress"));
        run.Signal("TERM");

        JsonElement[] shown = Parse(run.WaitForExit().Error), saved = Parse(_study.Read("run/log.clef"));

        Assert.Equal(
            ["CaseStarted", "Message", "Progress", "RunEnded", "RunStarted"], shown.Select(each => Text(each, "Event")).Distinct().Order());
        Assert.Equal(shown[..^1].Select(Essence), saved.Select(Essence));
        Assert.Equal(saved.Select(Essence), seq.Events.Select(Essence));
        Assert.Equal(Name, Text(seq.Events.First(), "Study"));

        static string Essence(JsonElement each) => $"{Text(each, "@mt")} {Text(each, "Event")} {Text(each, "Run")} {Text(each, "Node")}";
    }

    [Fact]
    public void A_Seq_that_is_down_or_silent_and_a_log_file_that_cannot_be_written_cost_a_warning_and_no_result()
    {
        using TcpListener silent = new(IPAddress.Loopback, 0);
        silent.Start();
        Directory.CreateDirectory(_study.Scratch.PathOf("down/log.clef"));
        _study.Run("plain").Succeeded();

        string down = _study.Run("down", "--seq", $"http://{Loopback.FreeAddress()}").Succeeded().Error;
        string waiting = _study.Run("silent", "--seq", $"http://{silent.LocalEndpoint}", "--dashboard", "0").Succeeded().Error;

        Assert.Equal(["Seq at http:", "The log file"], down.Split(" WRN ").Skip(1).Select(warning => warning[..12]).Order());
        Assert.Contains("It does not answer", waiting, StringComparison.Ordinal);
        Assert.All(new[] { "down", "silent" }, run => Assert.Equal(_study.Read("plain/summary.csv"), _study.Read($"{run}/summary.csv")));
    }

    [Fact]
    public void In_the_text_log_a_name_stays_on_its_line_and_the_level_chooses_the_events()
    {
        string log = _study.Run("run", [.. Named, "--epochs", "1", "--log-level", "debug"]).Succeeded().Error;

        Assert.Contains(@"INF Running =1+1 <script>{Run}\u000A00:00:00 ERR forged into", log, StringComparison.Ordinal);
        Assert.Contains(" DBG ", log, StringComparison.Ordinal);
        Assert.Empty(_study.Run("quiet", "--epochs", "100", "--log-level", "warning").Succeeded().Error);
    }

    [Theory]
    [InlineData("--log-level", "loud", "debug, information, warning or error")]
    [InlineData("--log-format", "xml", "text or json")]
    [InlineData("--seq", "localhost:5341", "http://localhost:5341")]
    public void A_bad_value_is_refused_with_the_good_ones(string option, string value, string advice) =>
        _study.Run("run", option, value).WasRefused(option, value, advice);

    private static JsonElement[] Parse(string lines) => [.. lines.TrimEnd().Split('\n').Select(line => JsonElement.Parse(line))];

    private static string? Text(JsonElement each, string name) => each.GetProperty(name).GetString();
}
