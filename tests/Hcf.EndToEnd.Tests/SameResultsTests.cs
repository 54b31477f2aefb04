using System.Globalization;
using System.Text.RegularExpressions;
using Hcf.Results;

namespace Hcf.EndToEnd.Tests;

public sealed class SameResultsTests : IDisposable
{
    private readonly SmallStudy _study = new();

    public void Dispose() => _study.Dispose();

    [Fact]
    public void Workers_extending_and_locale_change_no_byte()
    {
        Dictionary<string, string> turkish = new() { ["LANG"] = "tr_TR.ISO-8859-9", ["LC_ALL"] = "tr_TR.ISO-8859-9" };
        Finished plain = _study.Run("one", "--workers", "1", "--set", "name=größe").Succeeded();
        _study.RunInNewProcess("three", "--workers", "3").Succeeded();
        _study.Run("extended", "--epochs", "77", "--set", "architectures=['hcf']").Succeeded();
        Finished extended = HcfProcess.Run(_study.Command("extended", "--set", "name=größe"), environment: turkish).Succeeded();

        string samples = _study.Export("one");
        Assert.Equal(2 * 2 * 300 * 4, SmallStudy.Table(samples).Length);
        Assert.Contains("600 of 600 epochs, 523 of them", extended.Error, StringComparison.Ordinal);
        Assert.Equal(plain.Output.Split("Saved")[0], extended.Output.Split("Saved")[0]);
        Assert.All(["three", "extended"], folder =>
        {
            Assert.Equal(samples, _study.Export(folder));
            Assert.Equal(_study.Read("one/summary.csv"), _study.Read($"{folder}/summary.csv"));
            Assert.Equal(_study.Read("one/fronthaul.csv"), _study.Read($"{folder}/fronthaul.csv"));
        });
    }

    [Fact]
    public void Adding_schemes_computes_only_those_and_ends_as_a_fresh_run_would()
    {
        string[] sets = ["--epochs", "30", "--set", "blocks=12", "--set", "fronthaul.bits=6", "--set", "fronthaul.loss=0.01", "--set"];
        const string All = "schemes=uplink/local-mmse/full,downlink/mr/max-min,uplink/mmse/max-min";
        _study.RunInNewProcess("fresh", [.. sets, All]).Succeeded();
        _study.Run("extended", [.. sets, "schemes=downlink/mr/max-min"]).Succeeded();

        _study.Run("extended", [.. sets, All]).Succeeded();

        using var run = RunReader.Open(_study.Scratch.PathOf("extended"));
        Assert.Equal([(1, 30), (2, 30), (1, 30), (2, 30)], run.Parts.Select(part => (part.Case.Schemes.Count, part.Stored.Count)));
        Assert.Equal(_study.Export("fresh"), _study.Export("extended"));
        Assert.All(
            (string[])["summary.csv", "fronthaul.csv", "differences.csv"],
            file => Assert.Equal(_study.Read($"fresh/{file}"), _study.Read($"extended/{file}")));
    }

    [SkippableTheory]
    [InlineData("KILL", 137)]
    [InlineData("TERM", 130)]
    [InlineData("INT", 130)]
    public void A_signal_loses_no_stored_epoch_and_the_run_resumes_to_the_same_samples(string signal, int exitCode)
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no such signals.");
        Skip.If(signal == "INT" && IgnoresCtrlC(), "The tests run as a background job, whose processes all ignore Ctrl-C.");
        Finished stopped;
        using (HcfProcess endless = _study.StartEndless("stopped"))
        {
            endless.Signal(signal);
            stopped = endless.WaitForExit();
        }

        int reported =
            Regex.Matches(stopped.Error, @"(?:Progress:|Interrupted\.) (\d+)").Max(match => (int)SmallStudy.Number(match.Groups[1].Value));
        int stored;
        using (var run = RunReader.Open(_study.Scratch.PathOf("stopped")))
        {
            stored = run.Parts[0].Stored.Count;
        }

        string[] rest = ["--set", "architectures=['cf']", "--epochs", (stored + 50).ToString(CultureInfo.InvariantCulture)];
        Finished resumed = _study.Run("stopped", rest).Succeeded();
        _study.Run("undisturbed", rest).Succeeded();

        Assert.Equal(exitCode, stopped.ExitCode);
        Assert.InRange(reported, 1, stored);
        Assert.Contains("epochs, 50 of them", resumed.Error, StringComparison.Ordinal);
        Assert.Equal(_study.Export("undisturbed"), _study.Export("stopped"));
    }

    [Fact]
    public void A_precision_stops_cases_at_the_same_epochs_for_any_workers()
    {
        string[] precise = ["--set", "precision=0.4", "--epochs", "100000", "--set", "schemes=['downlink/mr/equal']"];
        _study.Run("one", [.. precise, "--workers", "1"]).Succeeded();
        _study.RunInNewProcess("three", [.. precise, "--workers", "3"]).Succeeded();

        Assert.Equal(_study.Read("one/summary.csv"), _study.Read("three/summary.csv"));
        Assert.All(SmallStudy.Table(_study.Read("one/summary.csv")), row =>
        {
            Assert.InRange(SmallStudy.Number(row["epochs"]), 100, 99_999);
            Assert.InRange(SmallStudy.Number(row["se_p05_high"]) / SmallStudy.Number(row["se_p05"]), 1, 1.4);
        });
    }

    private static bool IgnoresCtrlC() => OperatingSystem.IsLinux()
        && (Convert.ToUInt64(Regex.Match(File.ReadAllText("/proc/self/status"), @"SigIgn:\s*(\w+)").Groups[1].Value, 16) & 2) != 0;
}
