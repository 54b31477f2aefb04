using System.Net;
using System.Net.Sockets;
using Hcf.Cli.Running;

namespace Hcf.EndToEnd.Tests;

public sealed class DashboardOptionTests : IDisposable
{
    private readonly SmallStudy _study = new();

    public void Dispose() => _study.Dispose();

    [Theory]
    [InlineData("8080", "127.0.0.1:8080")]
    [InlineData(":8080", "127.0.0.1:8080")]
    [InlineData("LocalHost:0", "127.0.0.1:0")]
    [InlineData("[::1]:80", "[::1]:80")]
    [InlineData("0.0.0.0:80", "0.0.0.0:80")]
    public void Without_a_host_the_address_is_loopback(string text, string address) =>
        Assert.Equal(address, DashboardOptions.ParseAddress(text).ToString());

    [Fact]
    public void A_port_in_use_a_bad_port_and_a_weak_token_are_refused_before_the_folder_is_made()
    {
        using TcpListener taken = new(IPAddress.Loopback, 0);
        taken.Start();

        _study.Run("run", "--dashboard", $"{taken.LocalEndpoint}").WasRefused($"{taken.LocalEndpoint}", "in use");
        _study.Run("run", "--dashboard", "localhost").WasRefused("port of --dashboard", "65535");
        HcfProcess.Run(_study.Command("run", "--dashboard", "0"), environment: new() { ["HCF_DASHBOARD_TOKEN"] = "secret" })
            .WasRefused("HCF_DASHBOARD_TOKEN", "16");

        Assert.False(Directory.Exists(_study.Scratch.PathOf("run")));
    }

    [SkippableFact]
    public void Beyond_loopback_it_makes_a_token_that_it_demands_and_keeps_out_of_the_log()
    {
        // In a network namespace of its own, which has no way out.
        (string unshare, string curl) = (ExternalTool.Find("unshare", "util-linux"), ExternalTool.Find("curl", "curl"));
        string[] alone = ["--net", "sh", "-c", $"{ExternalTool.Find("ip", "iproute2")} link set lo up && exec \"$@\"", "sh"];
        Skip.If(ExternalTool.Run(unshare, [.. alone, "true"]).ExitCode != 0, "This user cannot make network namespaces.");
        using var run = HcfProcess.StartCommand(
            [unshare, .. alone, .. HcfProcess.Program(), .. _study.Command("run", "--epochs", "100000000", "--dashboard", "0.0.0.0:8080")]);
        string token = run.WordAfter("?token=");

        string Ask(string path) => ExternalTool.Output(
            ExternalTool.Find("nsenter", "util-linux"),
            ["--target", $"{run.Id}", "--net", curl, "-s", "--noproxy", "*", "-w", "%{http_code}", $"http://127.0.0.1:8080/{path}"]);

        Assert.Matches("^This dashboard needs its token.*\n401$", Ask("api/status"));
        Assert.Matches("\"study\":\"small\".*200$", Ask($"api/status?token={token}"));
        Assert.Matches("^[0-9a-f]{32}$", token);
        Assert.DoesNotContain(token, _study.Read("run/log.clef"), StringComparison.Ordinal);
    }

    [SkippableFact]
    public void A_run_loads_no_web_server_Parquet_or_Seq_unless_it_is_asked_to()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "It reads /proc.");
        using HcfProcess run = _study.StartEndless("run");

        string loaded = File.ReadAllText($"/proc/{run.Id}/maps");

        Assert.Contains("Serilog.dll", loaded, StringComparison.Ordinal);
        Assert.DoesNotMatch(@"Microsoft\.AspNetCore[\w.]*\.dll|Parquet|Prometheus|Sinks\.Seq", loaded);
    }
}
