using System.Net;
using System.Text.Json.Nodes;
using Hcf.Cluster;
using Hcf.Radio;
using Hcf.Results;
using Hcf.Results.Tests;

namespace Hcf.Dashboard.Tests;

/// <summary>A real dashboard on a free port of loopback, for a run whose status a test sets.</summary>
internal sealed class StagedRun : IAsyncDisposable
{
    private readonly DashboardServer _server;

    private StagedRun(DashboardServer server)
    {
        StoredPart[] cases =
            [.. MadeUpRun.Study("sweep.network.users=[2, 3]").Cases.Select((each, at) => new StoredPart(at, at, each, 100))];
        CaseStatus begun = new(0, cases[0].Case, 40, 60, [[.. Enumerable.Range(0, 101).Select(percent => percent / 10.0)]])
        {
            Fronthaul = [Load(24, 1, 16, 17, 6, 0, 2, 0, 0.25, 40)],
        };
        CaseStatus empty = new(1, cases[1].Case, 0, 100, []);
        NodeStatus busy = new("a:1", NodeState.Active, 2, 25, 6)
        {
            Lease = new LeaseStatus(1, 7, IsLate: true),
            Usage = new ProcessUsage(1.5, 2000),
            QuietSeconds = 0.5,
        };
        Status = new RunStatus("abc", 10, [begun, empty], new LeasingStatus
        {
            ElapsedSeconds = 5,
            EpochsPerSecond = 6,
            WorkPerSecond = (begun.MissingSeconds + empty.MissingSeconds) / 32,
            CompletedLeases = 9,
            Reissues = new Dictionary<ReissueCause, long> { [ReissueCause.Overdue] = 1, [ReissueCause.LeftBehind] = 2 },
            Usage = new ProcessUsage(0.25, 1000),
            Nodes = [busy, new NodeStatus("b\"\n:2", NodeState.Lost, 4, 5, 0) { QuietSeconds = 12 }],
        });
        (_server, Client.BaseAddress) = (server, new Uri(server.Url));
        RunContents contents = new("<b>", "", "test", ["network.users"], [], cases);
        ShownRun shown = new(contents, "run", () => (RunOutcome.EndOf(Outcome.Task) ?? RunState.Running, Status), () => Timeline.Empty, Log)
        {
            Ended = Outcome.Task.ContinueWith(_ => Conclusion.None, TaskScheduler.Default),
        };
        server.Show(() => shown);
    }

    public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false });

    public RunStatus Status { get; set; }

    public TaskCompletionSource<RunOutcome> Outcome { get; } = new();

    public LogTail Log { get; } = new();

    /// <param name="means">In the order of the columns of fronthaul.csv.</param>
    public static FronthaulSummary Load(params double[] means) => new(Processing.Central, Metrics.OfFronthaul.Zip(means).ToDictionary());

    public static async Task<StagedRun> StartAsync(string? token = null) =>
        new(await DashboardServer.StartAsync(new IPEndPoint(IPAddress.Loopback, 0), token));

    public async Task<HttpStatusCode> CodeOfAsync(string path, string method = "GET", string header = "Accept", string value = "*/*")
    {
        using HttpRequestMessage request = new(new HttpMethod(method), path) { Headers = { { header, value } } };
        using HttpResponseMessage response = await Client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        return response.StatusCode;
    }

    /// <summary>The first frame of a new connection.</summary>
    public async Task<JsonNode> FrameAsync(string query = "")
    {
        using StreamReader frames = new(await Client.GetStreamAsync($"/api/frames?{query}"));
        return JsonNode.Parse((await frames.ReadLineAsync())!["data: ".Length..])!;
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await _server.DisposeAsync();
    }
}
