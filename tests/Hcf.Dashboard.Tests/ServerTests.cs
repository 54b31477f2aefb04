using System.Net;
using System.Text.Json.Nodes;
using Hcf.Cluster;
using Serilog;

namespace Hcf.Dashboard.Tests;

public sealed class ServerTests
{
    private const string Token = "0123456789abcdef";

    private static readonly string[] Paths = ["/", "/live.js", "/grid.js", "/live.css", "/metrics", "/api/status", "/api/frames"];

    [Fact]
    public async Task The_status_has_progress_nodes_and_each_cases_running_metrics()
    {
        await using StagedRun run = await StagedRun.StartAsync();

        var status = JsonNode.Parse(await run.Client.GetStringAsync("/api/status"));

        var expected = JsonNode.Parse("""
            { "run": "abc", "study": "<b>", "state": "running", "elapsed_seconds": 5, "seconds_left": 32, "stored_epochs": 40,
              "total_epochs": 200, "epochs_per_second": 6, "reissued_leases": 3, "failed_epochs": 0, "completed_leases": 9,
              "reissues": { "lost": 0, "overdue": 1, "straggling": 0, "left_behind": 2 }, "cpu_cores": 0.25, "memory_bytes": 1000,
              "warnings": ["1 node is lost: b\"\n:2."],
              "nodes": [
                { "name": "a:1", "state": "active", "workers": 2, "epochs": 25, "epochs_per_second": 6, "case": 1, "lease_age_seconds": 7,
                  "lease_is_late": true, "cpu_cores": 1.5, "memory_bytes": 2000, "last_heard_seconds": 0.5 },
                { "name": "b\"\n:2", "state": "lost", "workers": 4, "epochs": 5, "epochs_per_second": 0, "case": null,
                  "lease_age_seconds": null, "lease_is_late": false, "cpu_cores": null, "memory_bytes": null, "last_heard_seconds": 12 }],
              "cases": [
                { "case": 0, "architecture": "hcf", "swept": { "network.users": "2" }, "stored_epochs": 40, "missing_epochs": 60,
                  "schemes": [{ "scheme": "downlink/mr/equal", "se_p05": 0.5, "se_median": 5 }],
                  "fronthaul": [{ "processing": "central", "links": 24, "scalars_per_block": 1, "payload_gbps": 16, "wire_gbps": 17,
                    "fibre_km": 6, "peak_utilisation": null, "latency_p99_us": 2, "late_share": 0, "lost_share": 0.25, "cost": 40,
                    "busiest_link_gbps": null, "hop_gbps": null, "congested_share": null, "backhaul_gbps": null, "cut_off_share": null,
                    "round_trip_us": null }] },
                { "case": 1, "architecture": "hcf", "swept": { "network.users": "3" }, "stored_epochs": 0, "missing_epochs": 100,
                  "schemes": [], "fronthaul": [] }] }
            """);
        Assert.True(JsonNode.DeepEquals(expected, status), status!.ToJsonString());
    }

    [Fact]
    public async Task The_metrics_have_the_same_values_under_one_prefix()
    {
        await using StagedRun run = await StagedRun.StartAsync();

        string[] lines = (await run.Client.GetStringAsync("/metrics")).TrimEnd().Split('\n');

        Assert.All(lines, line => Assert.Matches("^(# (HELP|TYPE) )?hcf_", line));
        Assert.Subset(
            lines.ToHashSet(),
            new HashSet<string>
            {
                "hcf_epochs_stored 40", "hcf_epochs_planned 200", "hcf_epochs_computed_total 30", "hcf_leases_reissued_total 3",
                "hcf_remaining_seconds 32", "hcf_workers 2", "hcf_run_state{state=\"running\"} 1", "hcf_nodes{state=\"lost\"} 1",
                "hcf_node_epochs_per_second{node=\"a:1\"} 6", "hcf_se_p05{architecture=\"hcf\",scheme=\"downlink/mr/equal\"} 0.5",
                "hcf_fronthaul_payload_bytes_per_second{architecture=\"hcf\",processing=\"central\"} 2000000000",
                "hcf_epochs_per_second 6", "hcf_leases_completed_total 9", "hcf_lease_reissues_total{cause=\"left_behind\"} 2",
                "hcf_cases{state=\"empty\"} 1", "hcf_cases{state=\"begun\"} 1", "hcf_cases{state=\"finished\"} 0", "hcf_cases_overloaded 0",
                "hcf_node_cpu_cores{node=\"a:1\"} 1.5", "hcf_node_memory_bytes{node=\"a:1\"} 2000", "hcf_coordinator_cpu_cores 0.25",
                "hcf_node_lease_age_seconds{node=\"a:1\"} 7", "hcf_node_last_heard_seconds{node=\"a:1\"} 0.5",
            });
    }

    [Theory]
    [InlineData(0, 1, 0, null)]
    [InlineData(2, 0, 0, "2 epochs failed every time.")]
    [InlineData(0, 1.01, 0.5, "Fronthaul links are overloaded in case 0.")]
    [InlineData(0, 0.5, 0.001, "Fronthaul packets are late in case 0.")]
    public async Task Failed_epochs_and_overloaded_links_are_warnings(int failed, double utilisation, double late, string? warning)
    {
        await using StagedRun run = await StagedRun.StartAsync();
        CaseStatus loaded = run.Status.Cases[0] with { Fronthaul = [StagedRun.Load(1, 1, 1, 1, 1, utilisation, 1, late, 0, 1)] };

        run.Status = new RunStatus("abc", 0, [loaded, run.Status.Cases[1]], new LeasingStatus { FailedEpochs = failed });

        Assert.Equal(warning, (string?)(await run.FrameAsync())["status"]!["warnings"]!.AsArray().SingleOrDefault());
    }

    [Fact]
    public async Task A_page_that_connects_again_gets_only_the_cases_and_the_lines_that_are_new_to_it()
    {
        await using StagedRun run = await StagedRun.StartAsync();
        using Serilog.Core.Logger log = new LoggerConfiguration().WriteTo.Sink(run.Log).CreateLogger();
        log.Information("Old");
        JsonNode first = await run.FrameAsync();
        log.Information("New");
        run.Status = run.Status with { Cases = [run.Status.Cases[0], run.Status.Cases[1] with { StoredEpochs = 1, Stamp = 1 }] };

        JsonNode again = await run.FrameAsync($"case=1&cursor={first["cursor"]}"), stranger = await run.FrameAsync("cursor=other 9 9");

        Assert.Equal("""[[0,40,60,false,["0.500"]],[1,0,100,false,[null]]]""", first["changes"]!.ToJsonString());
        Assert.Equal("[[1,1,100,false,[null]]]", again["changes"]!.ToJsonString());
        Assert.Equal(("New", "case 1 · network.users = 3"), ((string)again["log"]!.AsArray().Single()![4]!, (string)again["point"]!));
        Assert.Null(again["sweep"]);
        Assert.Equal((2, 2), (stranger["sweep"]!["cases"]!.AsArray().Count, stranger["log"]!.AsArray().Count));
    }

    [Fact]
    public async Task Nodes_that_come_and_go_get_no_more_than_65_names()
    {
        await using StagedRun run = await StagedRun.StartAsync();
        List<string> lines = [];

        for (int wave = 0; wave < 3; wave++)
        {
            NodeStatus[] nodes = [.. Enumerable.Range(50 * wave, 50).Select(n => new NodeStatus($"n{n}", 0, 1, 1, 2))];
            run.Status = run.Status with { Leasing = new LeasingStatus { Nodes = nodes } };
            lines.AddRange((await run.Client.GetStringAsync("/metrics")).Split('\n'));
        }

        Assert.Equal(65, lines.SelectMany(line => line.Split("{node=").Skip(1)).DistinctBy(rest => rest.Split(' ')[0]).Count());
        Assert.Contains("hcf_node_epochs_per_second{node=\"other\"} 100", lines);
    }

    [Theory]
    [InlineData(false, 0, "finished", HttpStatusCode.OK)]
    [InlineData(true, 0, "interrupted", HttpStatusCode.OK)]
    [InlineData(false, 1, "failed", HttpStatusCode.ServiceUnavailable)]
    [InlineData(false, -1, "failed", HttpStatusCode.ServiceUnavailable)]
    public async Task The_last_frame_says_how_the_run_ended(bool interrupted, int failures, string state, HttpStatusCode health)
    {
        await using StagedRun run = await StagedRun.StartAsync();
        using StreamReader frames = new(await run.Client.GetStreamAsync("/api/frames?point=99"));
        JsonNode first = JsonNode.Parse((await frames.ReadLineAsync())!["data: ".Length..])!;

        _ = failures < 0
            ? run.Outcome.TrySetException(new IOException("The disk is full."))
            : run.Outcome.TrySetResult(new RunOutcome(interrupted, [.. Enumerable.Repeat(new FailedEpoch(0, 0, ""), failures)], []));

        JsonNode last = JsonNode.Parse((await frames.ReadToEndAsync()).Split("data: ")[^1])!;
        Assert.Equal(("running", state), ((string)first["status"]!["state"]!, (string)last["status"]!["state"]!));
        Assert.Equal(0.5, new Drawing((string)first["figures"]![0]!).Circles(MadeUpReport.HcfGreen).Single().X, 0.01);
        Assert.Null(last["figures"]);
        Assert.Equal(health, await run.CodeOfAsync("/healthz"));
    }

    [Fact]
    public async Task With_a_token_only_the_health_check_is_open()
    {
        await using StagedRun run = await StagedRun.StartAsync(Token);

        Assert.Equal(HttpStatusCode.OK, await run.CodeOfAsync("/healthz"));
        foreach (string path in Paths)
        {
            Assert.Equal(HttpStatusCode.Unauthorized, await run.CodeOfAsync(path));
            Assert.Equal(HttpStatusCode.Unauthorized, await run.CodeOfAsync($"{path}?token={Token[..^1]}"));
            Assert.Equal(HttpStatusCode.Unauthorized, await run.CodeOfAsync(path, header: "Authorization", value: $"Bearer {Token}0"));
            Assert.Equal(HttpStatusCode.OK, await run.CodeOfAsync(path, header: "Authorization", value: $"Bearer {Token}"));
        }

        Assert.Equal(HttpStatusCode.OK, await run.CodeOfAsync($"/?token={Token}"));
        Assert.Equal(HttpStatusCode.OK, await run.CodeOfAsync("/api/frames"));
    }

    [Fact]
    public async Task Nothing_can_be_written_and_without_a_token_no_other_name_is_served()
    {
        await using StagedRun run = await StagedRun.StartAsync();

        foreach (string path in Paths)
        {
            Assert.Equal(HttpStatusCode.MethodNotAllowed, await run.CodeOfAsync(path, "POST"));
            Assert.Equal(HttpStatusCode.Forbidden, await run.CodeOfAsync(path, header: "Host", value: "site.example"));
            Assert.Equal(HttpStatusCode.OK, await run.CodeOfAsync(path, header: "Host", value: "localhost:9"));
            Assert.Equal(HttpStatusCode.OK, await run.CodeOfAsync(path, header: "Host", value: "[::1]:9"));
        }

        Assert.Equal(HttpStatusCode.NotFound, await run.CodeOfAsync("/run.db"));
        Assert.Equal(HttpStatusCode.NotFound, await run.CodeOfAsync("/report.html"));
    }

    [Fact]
    public void The_log_tail_is_bounded_and_progress_pushes_out_no_warning()
    {
        LogTail tail = new();
        using Serilog.Core.Logger log = new LoggerConfiguration().WriteTo.Sink(tail).CreateLogger();

        log.ForContext("Node", "b:2").Warning("Trouble with {What}", "this");
        Enumerable.Range(1, 1000).ToList().ForEach(step => log.ForContext("Event", "Progress").Information("Step {Step}", step));

        LogLine[] lines = tail.After(0);
        Assert.Equal((201, "b:2", "Trouble with this", "Step 801"), (lines.Length, lines[0].Node, lines[0].Message, lines[1].Message));
        Assert.Equal("Step 1000", tail.After(lines[^2].Number).Single().Message);
    }
}
