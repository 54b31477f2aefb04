using System.Net;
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
            Fronthaul = [new FronthaulSummary(Processing.Central, [24, 1, 16, 17, 6, 0, 2, 0, 0.25, 40])],
        };
        Status = new RunStatus("abc", TimeSpan.FromSeconds(5), 10, [begun, new CaseStatus(1, cases[1].Case, 0, 100, [])], [], 3, 0)
        {
            SecondsLeft = 25,
            Nodes = [new NodeStatus("a:1", NodeState.Active, 2, 25, 6), new NodeStatus("b\"\n:2", NodeState.Lost, 4, 5, 0)],
        };
        (_server, Client.BaseAddress) = (server, new Uri(server.Url));
        server.Show(new LiveRun(new RunContents("<b>", "", "test", ["network.users"], [], cases), () => Status, Outcome.Task), Log);
    }

    public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false });

    public RunStatus Status { get; set; }

    public TaskCompletionSource<RunOutcome> Outcome { get; } = new();

    public LogTail Log { get; } = new();

    public static async Task<StagedRun> StartAsync(string? token = null) =>
        new(await DashboardServer.StartAsync(new IPEndPoint(IPAddress.Loopback, 0), token));

    public async Task<HttpStatusCode> CodeOfAsync(string path, string method = "GET", string header = "Accept", string value = "*/*")
    {
        using HttpRequestMessage request = new(new HttpMethod(method), path) { Headers = { { header, value } } };
        using HttpResponseMessage response = await Client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        return response.StatusCode;
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await _server.DisposeAsync();
    }
}
