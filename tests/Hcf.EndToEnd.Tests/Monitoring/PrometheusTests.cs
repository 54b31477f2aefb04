using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Hcf.EndToEnd.Tests;

public sealed class PrometheusTests : IDisposable
{
    private const string Token = "a-token-of-some-length";

    private readonly SmallStudy _study = new();
    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = false });

    public void Dispose()
    {
        _client.Dispose();
        _study.Dispose();
    }

    [SkippableTheory]
    [InlineData("alerts.test.yml")]
    [InlineData("pool-alerts.test.yml")]
    public void Each_alert_fires_in_its_trouble_and_in_no_healthy_or_finished_run(string file) => Assert.Contains(
        "SUCCESS",
        ExternalTool.Output(
            ExternalTool.Find("promtool", "prometheus"),
            ["test", "rules", Checkout.PathOf("tests", "Hcf.EndToEnd.Tests", "Monitoring", file)]),
        StringComparison.Ordinal);

    [SkippableFact]
    public void Prometheus_scrapes_a_live_run_and_has_data_for_every_panel_and_alert()
    {
        using var run = HcfProcess.Start(
            _study.Command("run", "--epochs", "100000000", "--workers", "1", "--dashboard", "0"),
            environment: new() { ["HCF_DASHBOARD_TOKEN"] = Token });
        AssertEveryQueryHasData(run, "hcf.json", "alerts.yml");
    }

    [SkippableFact]
    public void Prometheus_scrapes_a_pool_and_has_data_for_every_panel_and_alert()
    {
        using PoolLab pool = new();
        HcfProcess serving = pool.Serve(workers: 1, ["--dashboard", "0"], new() { ["HCF_DASHBOARD_TOKEN"] = Token });
        pool.Detach([.. PoolLab.Endless, "--owner", "\"quoted\\"]);
        AssertEveryQueryHasData(serving, "hcf-pool.json", "pool-alerts.yml");
    }

    private void AssertEveryQueryHasData(HcfProcess run, string dashboard, string alerts)
    {
        (string server, string promtool) = (ExternalTool.Find("prometheus", "prometheus"), ExternalTool.Find("promtool", "prometheus"));
        string config = Configure(new Uri(run.Dashboard()).Authority), address = Loopback.FreeAddress();
        ExternalTool.Output(promtool, ["check", "config", config]);

        using var prometheus = HcfProcess.StartCommand(
            [server, $"--config.file={config}", $"--web.listen-address={address}", $"--storage.tsdb.path={_study.Scratch.PathOf("data")}"]);
        prometheus.WaitForError("Server is ready");
        run.LowerWorkerPriority();

        string[] queries = [.. Queries(dashboard, alerts)];
        Assert.True(queries.Length > 12, "The dashboard's and the alerts' queries were not found.");
        foreach (string query in queries)
        {
            prometheus.WaitUntil(() => HasNumbers(address, query));
        }

        Assert.Empty(ExternalTool.Output(promtool, ["check", "metrics"], Get($"{run.Dashboard()}metrics?token={Token}")).Trim());
    }

    /// <summary>Grafana's queries as it would send them, and each metric that an alert reads.</summary>
    private static IEnumerable<string> Queries(string dashboard, string alerts) =>
        JsonNode.Parse(File.ReadAllText(Checkout.PathOf("docker", "grafana", "dashboards", dashboard)))!["panels"]!.AsArray()
            .SelectMany(panel => panel!["targets"]!.AsArray())
            .Select(target => ((string)target!["expr"]!).Replace("$__rate_interval", "1m", StringComparison.Ordinal))
            .Concat(Regex.Matches(File.ReadAllText(Checkout.PathOf("docker", "prometheus", alerts)), @"hcf_\w+({.*?})?")
                .Select(m => m.Value));

    /// <summary>The shipped settings, with this run's address and token, and quicker.</summary>
    private string Configure(string target)
    {
        Array.ForEach(
            ["alerts.yml", "pool-alerts.yml"],
            file => File.Copy(Checkout.PathOf("docker", "prometheus", file), _study.Scratch.PathOf(file)));
        string shipped = File.ReadAllText(Checkout.PathOf("docker", "prometheus", "prometheus.yml"));
        Assert.Contains("[\"coordinator:8080\"]", shipped, StringComparison.Ordinal);
        return _study.Scratch.Write("prometheus.yml", shipped
            .Replace("coordinator:8080", target, StringComparison.Ordinal)
            .Replace("/tmp/hcf-token", _study.Scratch.Write("token", Token), StringComparison.Ordinal)
            .Replace(": 5s", ": 2s", StringComparison.Ordinal));
    }

    private bool HasNumbers(string address, string query)
    {
        JsonArray series =
            JsonNode.Parse(Get($"http://{address}/api/v1/query?query={Uri.EscapeDataString(query)}"))!["data"]!["result"]!.AsArray();
        return series.Count > 0 && series.All(each => double.IsFinite(SmallStudy.Number((string)each!["value"]![1]!)));
    }

    private string Get(string url)
    {
        using HttpResponseMessage response = _client.Send(new HttpRequestMessage(HttpMethod.Get, url)).EnsureSuccessStatusCode();
        return new StreamReader(response.Content.ReadAsStream()).ReadToEnd();
    }
}
